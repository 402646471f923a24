// HandHeld PORT INBOX [magnetometer]
// Plugs a HandHeldBoard in under the name PORT, and runs it at several times its real speed. Each line of input is a
// move, "unplug" or "plug". A settings file that appears at INBOX goes into its flash.
using NanoOrientation.Tests.Monitor.Calibration;
using NanoOrientation.Tests.Support;

const double SecondsInEachRound = 0.1;
(string name, string inbox) = (args[0], args[1]);
var board = new HandHeldBoard(hasMagnetometer: args.Contains("magnetometer"));

PseudoTerminal? port = Plug();
while (Console.ReadLine() is string order)
{
    if (order == "unplug")
    {
        port?.Dispose();
        port = null;
        board.Boot();
    }
    else if (order == "plug")
    {
        port ??= Plug();
    }
    else
    {
        board.Move(order);
    }
}

port?.Dispose();

PseudoTerminal Plug()
{
    var plugged = new PseudoTerminal(name, _ => Next());
    Console.WriteLine("plugged");
    return plugged;
}

byte[] Next()
{
    if (File.Exists(inbox))
    {
        board.Boot(File.ReadAllBytes(inbox));
        File.Delete(inbox);
    }

    return board.Run(SecondsInEachRound);
}
