using ScottPlot;

namespace Accuracy;

/// <summary>One small chart for each trial, with this estimator beside its peers.</summary>
internal static class Charts
{
    private static readonly Color[] Colours =
    [
        .. new[] { "#0b6bcb", "#e07b00", "#8a949e", "#aab2ba", "#c9ced3" }.Select(Color.FromHex),
    ];

    public static void Save(string path, string measure, Trial[] trials, double[] ours, PeerScores peers)
    {
        var page = new Multiplot();
        page.AddPlots(trials.Length);
        page.Layout = new ScottPlot.MultiplotLayouts.Grid((trials.Length + 3) / 4, 4);
        foreach ((int index, Trial trial) in trials.Index())
        {
            double[] values = [ours[index], .. PeerScores.Names.Select(peer => peers[trial, peer, measure])];
            Plot plot = page.GetPlot(index);
            plot.Add.Bars(
                values
                    .Select(
                        (value, i) =>
                            new Bar
                            {
                                Position = i,
                                Value = value,
                                FillColor = Colours[i],
                                LineWidth = 0,
                                Label = $"{value:F2}",
                            }
                    )
                    .ToArray()
            );
            plot.Axes.Bottom.SetTicks([0, 1, 2, 3, 4], ["This", .. PeerScores.Names]);
            plot.Axes.SetLimits(-0.6, 4.6, 0, values.Max() * 1.25);
            plot.Title(trial.Name.Replace("_undisturbed", "").Replace("_disturbed", "").Replace('_', ' '), 13);
            plot.YLabel(measure == PeerScores.Total ? "total RMS, °" : "inclination RMS, °", 12);
            plot.Axes.Bottom.TickLabelStyle.FontSize = 10;
            plot.HideGrid();
        }

        page.SavePng(path, 1440, 230 * ((trials.Length + 3) / 4));
    }
}
