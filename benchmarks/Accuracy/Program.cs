using System.Globalization;
using Accuracy;

if (args.Length is < 1 or > 2 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("usage: bench-accuracy FOLDER_OF_RECORDINGS [FOLDER_FOR_CHARTS]");
    return 2;
}

// The folder that holds both kinds of recording, or either of the two in it.
string folder = Path.GetFullPath(args[0]);
string[] places = [folder, Path.Combine(folder, "..")];
string? Find(string name) => places.Select(place => Path.Combine(place, name)).FirstOrDefault(Directory.Exists);
string? vehicles = Find("vehicles"),
    broad = Directory.GetFiles(folder, "*.hdf5").Length > 0 ? folder : Find("broad");
if (vehicles == null && broad == null)
{
    Console.Error.WriteLine($"{args[0]} holds no BROAD trials, and no folder named broad or vehicles.");
    return 1;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (vehicles != null)
    VehicleReport.Print(vehicles);
if (broad != null)
    new BroadReport(broad).Print(args.ElementAtOrDefault(1));
return 0;
