using System.Globalization;
using Accuracy;

if (args.Length is < 1 or > 2 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("usage: bench-accuracy FOLDER_OF_RECORDINGS [FOLDER_FOR_CHARTS]");
    return 2;
}

// The folder that holds all kinds of recording, or any one of those in it.
string folder = Path.GetFullPath(args[0]);
string[] places = [folder, Path.Combine(folder, "..")];
string? Find(string name) => places.Select(place => Path.Combine(place, name)).FirstOrDefault(Directory.Exists);
string? vehicles = Find("vehicles"),
    flights = Find("flights"),
    broad = Directory.GetFiles(folder, "*.hdf5").Length > 0 ? folder : Find("broad");
if (vehicles == null && flights == null && broad == null)
{
    Console.Error.WriteLine($"{args[0]} holds no BROAD trials, and no folder named broad, vehicles or flights.");
    return 1;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (vehicles != null || flights != null)
{
    VehicleSet[] near = vehicles == null ? [] : VehicleSet.LoadAll(vehicles),
        outdoors = flights == null ? [] : VehicleSet.LoadAll(flights);
    VehicleReport.Print(near, outdoors);
    TrustReport.Print([.. near, .. outdoors]);
}

if (broad != null)
    new BroadReport(broad).Print(args.ElementAtOrDefault(1));
return 0;
