// nanoCLR binds assemblies by name, major and minor version. Shared by the .csproj and .nfproj builds for the board.
[assembly: System.Reflection.AssemblyVersion("1.1.0.0")]
