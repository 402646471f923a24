using Spectre.Console;

namespace NanoOrientation.Monitor.Calibration.Screens;

/// <summary>The guide on a screen with a keyboard.</summary>
internal static class TerminalGuide
{
    public static void Run(GuideRun run, string? address, CancellationToken stop) =>
        AnsiConsole
            .Live(Draw(run, address))
            .AutoClear(true)
            .Overflow(VerticalOverflow.Crop)
            .Cropping(VerticalOverflowCropping.Bottom)
            .Start(screen =>
            {
                while (!stop.IsCancellationRequested && run.Step())
                {
                    while (Console.KeyAvailable)
                        run.Press(NameOf(Console.ReadKey(intercept: true)));
                    screen.UpdateTarget(Draw(run, address));
                }
            });

    private static Rows Draw(GuideRun run, string? address) =>
        GuideDrawing.Draw(run.View, address, AnsiConsole.Profile.Width);

    private static string NameOf(ConsoleKeyInfo key) =>
        key.Key == ConsoleKey.Enter ? Choice.Enter : $"{char.ToLowerInvariant(key.KeyChar)}";
}
