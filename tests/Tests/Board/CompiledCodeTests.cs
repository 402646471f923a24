using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace NanoOrientation.Tests.Board;

/// <summary>Reads the IL that was compiled for the board. It needs no nanoCLR.</summary>
public class CompiledCodeTests
{
    private static readonly Code[] Unsupported =
    [
        Code.Localloc,
        Code.Calli,
        Code.Jmp,
        Code.Cpblk,
        Code.Initblk,
        Code.Arglist,
        Code.Mkrefany,
        Code.Refanyval,
        Code.Refanytype,
        Code.Ckfinite,
        Code.Sizeof,
    ];

    private static AssemblyDefinition Load(string project)
    {
        string configuration = Path.GetFileName(AppContext.BaseDirectory.TrimEnd(Path.DirectorySeparatorChar));
        string folder = Paths.InRoot($"artifacts/bin/{project}/{configuration}_netnano1.0");
        var resolver = new DefaultAssemblyResolver();
        resolver.RemoveSearchDirectory(".");
        resolver.AddSearchDirectory(folder);
        string name =
            project == "Orientation" ? "NanoOrientation" : "NanoOrientation." + project.Replace("Orientation.", "");
        return AssemblyDefinition.ReadAssembly(
            Path.Combine(folder, name + (project == "Firmware" ? ".exe" : ".dll")),
            new ReaderParameters { AssemblyResolver = resolver, InMemory = true }
        );
    }

    /// <summary>What nanoCLR 1.x cannot load or run, though the C# compiler emits it.</summary>
    private static IEnumerable<string> Unloadable(ModuleDefinition module)
    {
        foreach (TypeDefinition type in module.GetTypes())
        {
            if (type.HasGenericParameters)
                yield return $"generic: {type}";
            foreach (MethodDefinition method in type.Methods.Where(method => method.HasBody))
            {
                if (method.HasGenericParameters)
                    yield return $"generic: {method}";
                if (
                    method.Body.Variables.Any(variable =>
                        variable.IsPinned || variable.VariableType is ArrayType { Rank: > 1 }
                    )
                )
                    yield return $"pinned or multidimensional: {method}";
                foreach (Instruction instruction in method.Body.Instructions)
                {
                    if (Unsupported.Contains(instruction.OpCode.Code))
                        yield return $"{instruction.OpCode}: {method}";
                    if (instruction.Operand is IGenericInstance or MemberReference { DeclaringType: IGenericInstance })
                        yield return $"generic: {method}";
                }
            }
        }
    }

    /// <summary>
    /// Every allocation that a method can reach. A struct value is one too, on nanoCLR. Throwing, and what is made once
    /// by ??=, are not counted.
    /// </summary>
    private static IEnumerable<string> Allocations(MethodDefinition method, HashSet<string> seen)
    {
        if (!method.HasBody || !seen.Add(method.FullName))
            yield break;
        foreach (
            VariableDefinition local in method.Body.Variables.Where(local =>
                local.VariableType is { IsValueType: true, IsPrimitive: false } && !local.VariableType.Resolve().IsEnum
            )
        )
        {
            yield return $"{method.Name}: a local {local.VariableType.Name}";
        }

        foreach (Instruction instruction in method.Body.Instructions)
        {
            bool isThrown = instruction.Next?.OpCode == OpCodes.Throw,
                isMadeOnce =
                    instruction.Next?.OpCode == OpCodes.Dup && instruction.Next.Next.Next.OpCode == OpCodes.Stfld;
            if (isThrown || (instruction.OpCode == OpCodes.Newobj && isMadeOnce))
                continue;
            if (instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box)
                yield return $"{method.Name}: {instruction.OpCode} {((MemberReference)instruction.Operand).FullName}";
            else if (instruction.Operand is MethodReference { ReturnType.Name: "String" } text)
                yield return $"{method.Name}: {text.Name}";
            else if (
                instruction.Operand is MethodReference callee
                && callee.DeclaringType.Namespace.StartsWith("NanoOrientation", StringComparison.Ordinal)
            )
            {
                foreach (string allocation in Allocations(callee.Resolve(), seen))
                    yield return allocation;
            }
        }
    }

    private static string[] Allocations(string project, string type, string method) =>
        [
            .. Load(project)
                .MainModule.Types.Single(t => t.Name == type)
                .Methods.Where(m => m.Name == method)
                .DefaultIfEmpty()
                .SelectMany(m => Allocations(m!, [])),
        ];

    [Theory]
    [InlineData("Orientation", "mscorlib")]
    [InlineData("Orientation.FourD", "NanoOrientation mscorlib")]
    [InlineData("Drivers", "NanoOrientation mscorlib")]
    [InlineData("Simulator", "NanoOrientation NanoOrientation.Drivers mscorlib")]
    [InlineData("Settings", "NanoOrientation NanoOrientation.Drivers mscorlib")]
    [InlineData("Esp32", "HardwareDoubles NanoOrientation NanoOrientation.Drivers mscorlib")]
    [InlineData(
        "Firmware",
        "HardwareDoubles NanoOrientation NanoOrientation.Drivers NanoOrientation.Esp32 "
            + "NanoOrientation.Settings mscorlib"
    )]
    public void TheBoardCanLoadItAndItsArrowsPointOneWay(string project, string references)
    {
        ModuleDefinition module = Load(project).MainModule;
        Assert.Empty(Unloadable(module));
        Assert.Equal(
            references.Split(' '),
            module.AssemblyReferences.Select(reference => reference.Name).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            new Version(1, 17, 11, 0),
            module.AssemblyReferences.Single(reference => reference.Name == "mscorlib").Version
        );
    }

    [Theory]
    [InlineData("Orientation", "AttitudeEstimator", "Update")]
    [InlineData("Orientation", "AttitudeEstimator", "UpdateMagnetometer")]
    [InlineData("Orientation", "AttitudeEstimator", "UpdateForwardSpeed")]
    [InlineData("Orientation", "RotorDrag", "Observe")]
    [InlineData("Orientation", "WheelContact", "Observe")]
    [InlineData("Orientation", "AttitudeEstimator", "GetAttitude")]
    [InlineData("Orientation", "GyroIntegrator", "Update")]
    [InlineData("Drivers", "FifoReader", "Read")]
    public void ThePerSamplePathAllocatesNothing(string project, string type, string method) =>
        Assert.Empty(Allocations(project, type, method));

    [Fact]
    public void AFrameAllocatesOnlyItsLine() =>
        Assert.Contains(
            "System.String::.ctor",
            Assert.Single(Allocations("Orientation", "LineEncoder", "EncodeAttitude"))
        );

    [Fact]
    public void TheseChecksCanFail()
    {
        Assert.NotEmpty(Unloadable(ModuleDefinition.ReadModule(typeof(CompiledCodeTests).Assembly.Location)));
        Assert.Contains(Allocations("Orientation", "Rotation", "Slerp"), allocation =>
            allocation.Contains("a local Rotation")
        );
    }

    // On a 32-bit nanoCLR an object is a 12-byte block and one more for each field; an array has a 20-byte header, and
    // fills whole blocks.
    [Theory]
    [InlineData(Vehicle.General)]
    [InlineData(Vehicle.Multirotor)]
    [InlineData(Vehicle.Wheeled)]
    [InlineData(Vehicle.Wing)]
    public void TheEstimatorsStateIsWithinSixKilobytesOfTheBoardsHeap(Vehicle vehicle)
    {
        static int Blocks(object? item, HashSet<object> seen) =>
            item switch
            {
                null or Enum => 0,
                _ when item.GetType().IsPrimitive || !seen.Add(item) => 0,
                Array array => (20 + Buffer.ByteLength(array) + 11) / 12,
                _ => 1
                    + item.GetType()
                        .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                        .Sum(field => 1 + Blocks(field.GetValue(item), seen)),
            };

        AttitudeEstimator estimator = new Rig(Simulator.Motion.Flight).Run(5).Estimator;
        estimator.Configure(new EstimatorSettings { Vehicle = vehicle });
        Assert.InRange(12 * Blocks(estimator, new(ReferenceEqualityComparer.Instance)), 1000, 6 * 1024);
    }
}
