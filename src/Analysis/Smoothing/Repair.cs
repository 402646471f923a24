namespace NanoOrientation.Analysis.Smoothing;

/// <summary>
/// A turn that the gyroscope missed or made up, put back where that happened. The estimator notices a knock only
/// seconds later, and a large loss is beyond a linear smoother, so the next pass is told of both beforehand.
/// </summary>
/// <param name="Sample">The sample before which it is made.</param>
/// <param name="Turn">In the sensor's axes.</param>
internal sealed record Repair(int Sample, Rotation Turn)
{
    // How many nodes before it was noticed a loss may have happened, and the share of it that stays in doubt.
    private const int LongestDelay = 40;
    private const double DoubtShare = 0.25;

    // With no known loss and no faster turn than this, the tilt was lost gradually, and has no one place to be put
    // back.
    private const double ViolentRate = 100 * Scalar.RadiansPerDegree;

    /// <summary>
    /// One repair for each time that a smoothed pass found its tilt lost, but for the start's own errors.
    /// </summary>
    public static IEnumerable<Repair> Find(ForwardPass pass, WholeRecording recording)
    {
        List<Node> nodes = pass.Nodes;
        int earliest = 0;
        foreach (int noticed in Enumerable.Range(0, nodes.Count).Where(k => nodes[k].WasLevelled))
        {
            (int lost, Rotation turn) = Locate(nodes, Math.Max(earliest, noticed - LongestDelay), noticed);
            earliest = noticed + 1;
            if (!nodes[noticed].WasLost || lost < 2)
                continue;

            int sample = FindCulprit(pass, recording, nodes[lost - 2].Sample + 1, nodes[lost].Sample);
            if (pass.Rows[sample].MissedVariance == 0 && recording.Samples[sample].Rate.Length < ViolentRate)
                continue;
            Rotation attitude = pass.Rows[sample - 1].Attitude;
            yield return new Repair(sample, attitude.Inverse() * turn * attitude);
        }
    }

    public static void Apply(IEnumerable<Repair> repairs, DriftCorrector corrector)
    {
        foreach (Repair repair in repairs)
        {
            corrector.Model.Integrator.Attitude *= repair.Turn;
            float doubt = (float)(DoubtShare * repair.Turn.ToRotationVector().Length);
            corrector.Miss(doubt, doubt, doubt, 0);
        }
    }

    // The node from which on the later corrections would have done most to make the force upright, and their product.
    private static (int Node, Rotation Turn) Locate(List<Node> nodes, int earliest, int noticed)
    {
        static double Lean(Vector3D force) => (force - Vector3D.UnitZ * force.Length).Length;
        Rotation turn = nodes[noticed].Tilt;
        (int Node, Rotation Turn, double Gain) best = (noticed, turn * nodes[noticed].Correction, 0);
        double gain = 0;
        for (int k = noticed; k >= earliest; k--)
        {
            turn *= nodes[k].Correction;
            gain += Math.Pow(Lean(nodes[k].Force), 2) - Math.Pow(Lean(turn.Rotate(nodes[k].Force)), 2);
            if (gain > best.Gain)
                best = (k, turn, gain);
        }

        return (best.Node, best.Turn);
    }

    // The sample in the midst of the hardest turning, or of the greatest known loss if there was one.
    private static int FindCulprit(ForwardPass pass, WholeRecording recording, int first, int last)
    {
        double Missed(int i) => Math.Max(0, pass.Rows[i].MissedVariance - pass.Rows[i - 1].MissedVariance);
        double Violence(int i) => Math.Pow(recording.Samples[i].Rate.Length, 4) is < 1e10 and double power ? power : 0;
        int[] samples = [.. Enumerable.Range(first, last - first + 1)];
        Func<int, double> blame = samples.Sum(Missed) > 0 ? Missed : Violence;
        double remaining = samples.Sum(blame) / 2;
        return samples.FirstOrDefault(i => (remaining -= blame(i)) <= 0, last);
    }
}
