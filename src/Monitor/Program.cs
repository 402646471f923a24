using NanoOrientation.Monitor;
using NanoOrientation.Monitor.Commands;

return await Cli.RunAsync(args, ProcessTerminal.Open());
