namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// What the filter knew at the end of one interval, and what hindsight adds. Rotations are of the sensor, in the earth
/// frame of the forward pass. Matrices are row by row, and errors are indexed by <see cref="State"/>.
/// </summary>
internal sealed class Node
{
    /// <summary>The index of the interval's last sample.</summary>
    public int Sample { get; init; }

    public float Seconds { get; init; }

    /// <summary>The covariance of the previous node's errors with this node's, before the measurements.</summary>
    public required float[] Link { get; init; }

    /// <summary>The covariance before the measurements and after them, each followed by the estimated errors.</summary>
    public required float[] Prior { get; init; }

    public required float[] Posterior { get; init; }

    /// <summary>The turn by which the forward pass corrected the attitude here.</summary>
    public Rotation Correction { get; init; }

    /// <summary>
    /// Whether that was a fresh start from gravity, and whether the reason was a tilt that had been lost.
    /// </summary>
    public bool WasLevelled { get; init; }

    public bool WasLost { get; init; }

    /// <summary>The interval's mean force in the earth's axes, before the correction.</summary>
    public Vector3D Force { get; init; }

    /// <summary>
    /// The gyroscope's offset as the integrator had it, and the variance to which its vertical part was proven.
    /// </summary>
    public Vector3D Offset { get; init; }

    public float? ProvenVariance { get; init; }

    /// <summary>What the heading's filter needs of the interval.</summary>
    public float RateSquared { get; init; }

    public float TurnWalkVariance { get; init; }

    public float MissedVariance { get; init; }

    public float MissedHeadingVariance { get; init; }

    /// <summary>The variances that the estimator reported. The backward passes narrow them.</summary>
    public double TiltVariance { get; set; }

    public double HeadingVariance { get; set; }

    /// <summary>The smoothed errors less the forward pass's estimates.</summary>
    public double[] Hindsight { get; set; } = new double[State.Count];

    /// <summary>
    /// The turn about the vertical that gives the smoothed heading, and what the magnetometer was worth.
    /// </summary>
    public double HeadingAngle { get; set; }

    public AttitudeStatus MagneticStatus { get; set; }

    /// <summary>The part of later corrections that is made by here already.</summary>
    public Rotation EarlyTurn { get; set; }

    /// <summary>The turn that takes the corrected attitude to the smoothed one.</summary>
    public Rotation Tilt =>
        EarlyTurn
        * Rotation.CreateFromRotationVector(new Vector3D(Hindsight[State.TiltEast], Hindsight[State.TiltNorth], 0));
}
