using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("NanoOrientation.Analysis")]
[assembly: InternalsVisibleTo("NanoOrientation.BoardTools")]
[assembly: InternalsVisibleTo("NanoOrientation.Drivers")]
[assembly: InternalsVisibleTo("NanoOrientation.Firmware")]
[assembly: InternalsVisibleTo("NanoOrientation.FourD")]
[assembly: InternalsVisibleTo("NanoOrientation.Recordings")]
[assembly: InternalsVisibleTo("NanoOrientation.Settings")]
[assembly: InternalsVisibleTo("NanoOrientation.Simulator")]
[assembly: InternalsVisibleTo("NanoOrientation.Tests")]
[assembly: InternalsVisibleTo("orient")]
