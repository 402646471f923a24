using nietras.SeparatedValues;

namespace Accuracy;

/// <summary>
/// The scores of other filters, each run from its own source, as recorded in peers.csv beside the trials.
/// </summary>
public sealed class PeerScores
{
    public const string Inclination = "6D inclination_rmse",
        Total = "9D total_rmse",
        HeadingDrift = "6D heading_drift_movement";

    public static readonly string[] Names = ["VQF", "Fusion", "Madgwick", "Mahony"];

    private readonly Dictionary<(string Trial, string Peer, string Measure), double> _scores = [];

    public PeerScores(string folder)
    {
        using SepReader reader = Sep.New(',').Reader().FromFile(Path.Combine(folder, "peers.csv"));
        foreach (SepReader.Row row in reader)
        {
            _scores[
                (
                    row["trial"].ToString(),
                    row["peer"].ToString(),
                    row["mode"].ToString() + " " + row["metric"].ToString()
                )
            ] = row["value_deg"].Parse<double>();
        }
    }

    public double this[Trial trial, string peer, string measure] => _scores[(trial.Name, peer, measure)];
}
