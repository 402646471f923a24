using NanoOrientation.Analysis.Calibration.Poses;
using NanoOrientation.Simulator;

namespace NanoOrientation.Tests.Analysis.Calibration;

/// <summary>A person who moves a sensor from pose to pose, step by step. It starts level and at rest.</summary>
internal sealed class Hand(int seed)
{
    private readonly Random _random = new(seed + 3000);
    private readonly List<double> _starts = [];
    private readonly List<Motion> _moves = [];
    private Rotation _attitude = Rotation.Identity;

    public double Seconds { get; private set; }

    /// <summary>When each turn began and ended.</summary>
    public List<(double Start, double End)> Turns { get; } = [];

    public Motion Motion => new(t => MoveAt(ref t).Attitude(t), t => MoveAt(ref t).Acceleration?.Invoke(t) ?? default);

    /// <summary>Through the first poses of the plan, each up to 25° from the one asked for.</summary>
    public static Hand FollowingThePlan(int seed, int poses = 15)
    {
        Hand hand = new Hand(seed).Rest();
        foreach (Vector3D up in PosePlan.Ups.Take(poses).Skip(1))
            hand.TurnTo(up, PosePlan.ToleranceDegrees).Rest();
        return hand;
    }

    public List<SensorSample> Carry(GeneratedChip chip, double hertz) => chip.Record(Motion, Seconds, hertz);

    public Hand Rest(double seconds = 2.5) => Add(Motion.Still(_attitude), seconds);

    /// <summary>Holds it in the air, by default with a tremor of 1°/s on each axis.</summary>
    public Hand Tremble(double seconds = 3, double degrees = 0.02)
    {
        Rotation pose = _attitude;
        VectorAt tremor = Waves(degrees * Degree, 6, 8);
        return Add(new Motion(t => pose * Rotation.CreateFromRotationVector(tremor(t))), seconds);
    }

    /// <summary>
    /// Lifts it and turns it in 1 to 3 s, with a twist of up to 60° about the vertical, a wobble of 3° on each axis at
    /// up to 2.5 Hz, and a tremor.
    /// </summary>
    public Hand TurnTo(Vector3D up, double sloppyDegrees = 0)
    {
        Vector3D aside = Vector3D.Cross(up, _random.Noise(1));
        Vector3D reached = About(aside, sloppyDegrees * Math.Sqrt(_random.NextDouble())).Rotate(up);
        Rotation from = _attitude;
        Rotation tilt = Rotation.CreateFromTwoVectors(from.Rotate(reached), Vector3D.UnitZ);
        double seconds = Between(1, 3),
            twist = Between(-60, 60);
        VectorAt wobble = Waves(3 * Degree, 0.7, 2.5),
            tremor = Waves(0.1 * Degree, 8, 12),
            push = Waves(1.5, 0.5, 2);
        double Grip(double t) => Motion.Ramp(t, 0, 0.4) - Motion.Ramp(t, seconds - 0.4, seconds);
        Rotation AttitudeAt(double t) =>
            About(Vector3D.UnitZ, twist * Motion.Ramp(t, 0.2 * seconds, seconds))
            * tilt.Pow(Motion.Ramp(t, 0, 0.9 * seconds))
            * from
            * Rotation.CreateFromRotationVector((wobble(t) + tremor(t)) * Grip(t));
        Turns.Add((Seconds, Seconds + seconds));
        return Add(new Motion(AttitudeAt, t => push(t) * Grip(t)), seconds);
    }

    /// <summary>Turns it smoothly to an exact attitude.</summary>
    public Hand Place(Rotation attitude, double seconds = 2)
    {
        Rotation from = _attitude;
        return Add(new Motion(t => Rotation.Slerp(from, attitude, Motion.Ramp(t, 0, seconds))), seconds);
    }

    /// <summary>Slides it round on the table.</summary>
    public Hand Spin(double degrees, double seconds = 4)
    {
        Rotation from = _attitude;
        Turns.Add((Seconds, Seconds + seconds));
        return Add(new Motion(t => About(Vector3D.UnitZ, degrees * Motion.Ramp(t, 0, seconds)) * from), seconds);
    }

    /// <summary>Turns it every way without a rest, as for a magnetometer.</summary>
    public Hand Tumble(double seconds = 30)
    {
        Rotation from = _attitude;
        Vector3D rates = new(Between(40, 55), Between(70, 90), Between(15, 25));
        Rotation AttitudeAt(double t)
        {
            Vector3D angles = rates * (seconds * (1 - Math.Cos(Math.PI * t / seconds)) / 2);
            return Angles(angles.X, angles.Y, angles.Z) * from;
        }

        return Add(new Motion(AttitudeAt), seconds);
    }

    private Hand Add(Motion move, double seconds)
    {
        _starts.Add(Seconds);
        _moves.Add(move);
        _attitude = move.Attitude(seconds);
        Seconds += seconds;
        return this;
    }

    // Also makes the time the move's own.
    private Motion MoveAt(ref double seconds)
    {
        int found = _starts.BinarySearch(seconds);
        int index = Math.Max(0, found < 0 ? ~found - 1 : found);
        seconds -= _starts[index];
        return _moves[index];
    }

    private double Between(double least, double most) => least + (most - least) * _random.NextDouble();

    private VectorAt Waves(double amplitude, double leastHertz, double mostHertz)
    {
        (double Hertz, double Phase)[] waves =
        [
            .. Enumerable.Range(0, 3).Select(_ => (Between(leastHertz, mostHertz), Between(0, Math.Tau))),
        ];
        double Wave(int axis, double t) => amplitude * Math.Sin(Math.Tau * waves[axis].Hertz * t + waves[axis].Phase);
        return t => new Vector3D(Wave(0, t), Wave(1, t), Wave(2, t));
    }
}
