using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wearable.Tests.Interpreter;

public class IlCheckTests
{
    private static readonly Lazy<List<string>> TrapProblems = new(() =>
    {
        using var module = ModuleDefinition.ReadModule(typeof(Traps).Assembly.Location);
        TypeDefinition traps = module.GetType(typeof(Traps).FullName);
        return [.. traps.NestedTypes.Prepend(traps).SelectMany(IlCheck.Problems)];
    });

    [Theory]
    [InlineData("Wearable.Core.dll")]
    [InlineData("Wearable.Pod.dll")]
    [InlineData("Wearable.SelfTest.dll")]
    public void FirmwareHasNothingThatBreaksOnTheInterpreter(string assembly)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, assembly));
        Assert.Equal(
            new Version(1, 17, 11, 0),
            module.AssemblyReferences.Single(reference => reference.Name == "mscorlib").Version);
        List<string> problems = IlCheck.Problems(module);
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }

    [Theory]
    [InlineData("Traps.GenericClass: generic type")]
    [InlineData("Traps.GenericMethod: generic method")]
    [InlineData("Traps.GenericDelegate: generic type")]
    [InlineData("Traps.Rectangular: multi-dimensional array")]
    [InlineData("Traps.StackAllocated: stackalloc")]
    [InlineData("Traps.UnsignedCast: unsigned type")]
    [InlineData("Traps.ByteToLong: unsigned widening")]
    [InlineData("Traps.LargeLiteral: unsigned widening")]
    [InlineData("Traps.Checked: checked arithmetic")]
    [InlineData("Traps.UsesMath: System.Math")]
    [InlineData("Traps.MixedCopy: Array.Copy")]
    [InlineData("Traps.EnumName: enum as an object")]
    [InlineData("Traps.StructValue: struct")]
    [InlineData("Traps.BlankStrings: array of strings")]
    [InlineData("Traps.HalfFilledStrings: array of strings")]
    [InlineData("Traps.ClearedStrings: array of strings")]
    [InlineData("Traps..cctor: static initialiser")]
    [InlineData("IWithBody.DefaultMethod: default interface method")]
    public void NamesTheMethodOfEachTrap(string expected) =>
        Assert.Contains(TrapProblems.Value, problem => problem.StartsWith(expected, StringComparison.Ordinal));

    // The ports compile only against the device packages, so here only their text can be checked.
    [Fact]
    public void ThePortsHaveNoArrayOfStrings()
    {
        string[] files = Directory.GetFiles(
            Path.Combine(Repository.Root, "firmware/Wearable.Esp32"), "*.cs", SearchOption.AllDirectories);
        Assert.Contains(files, file => Path.GetFileName(file) == "FlashStorage.cs");
        Assert.All(files, file => Assert.DoesNotMatch(@"\b[sS]tring\s*\??\s*\[", File.ReadAllText(file)));
    }

    [Fact]
    public void LetsTheSafeFormsThrough() => Assert.DoesNotContain(TrapProblems.Value, problem => problem.Contains(".Safe"));

    [Theory]
    [InlineData("instructions", 32_000, 33_000, "Big.Method0: too much IL in one method")]
    [InlineData("locals", 250, 251, "Big.Method0: too many locals")]
    [InlineData("cases", 255, 256, "Big.Method0: too many cases")]
    [InlineData("methods", 6, 7, "Big.Method0: largest method of an assembly with too much IL")]
    [InlineData("data", 60 * 1024, 60 * 1024 + 1, "Big.Method0: largest array of an assembly with too much initialiser data")]
    public void HoldsEachSizeLimit(string what, int within, int beyond, string expected)
    {
        Assert.Empty(IlCheck.Problems(Build(what, within)));
        Assert.StartsWith(expected, Assert.Single(IlCheck.Problems(Build(what, beyond))));
    }

    [Fact]
    public void RejectsADesktopLibrary()
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, "Wearable.Recordings.dll"));
        Assert.Contains("Wearable.Recordings.dll: refers to System.Linq", IlCheck.Problems(module));
    }

    private static ModuleDefinition Build(string what, int size)
    {
        using var module = ModuleDefinition.CreateModule("Big.dll", ModuleKind.Dll);
        var type = new TypeDefinition("", "Big", TypeAttributes.Class, module.TypeSystem.Object);
        module.Types.Add(type);
        for (int index = 0; index < (what == "methods" ? size : 1); index++)
        {
            var method = new MethodDefinition($"Method{index}", MethodAttributes.Static, module.TypeSystem.Void);
            type.Methods.Add(method);
            ILProcessor code = method.Body.GetILProcessor();
            Instruction end = code.Create(OpCodes.Ret);
            Repeat(what switch { "instructions" => size, "methods" => 10_000, _ => 0 }, () => code.Emit(OpCodes.Nop));
            Repeat(what == "locals" ? size : 0, () => method.Body.Variables.Add(new VariableDefinition(module.TypeSystem.Int32)));
            code.Emit(OpCodes.Ldc_I4_0);
            code.Emit(OpCodes.Switch, Enumerable.Repeat(end, what == "cases" ? size : 1).ToArray());
            if (what == "data")
            {
                var block = new TypeDefinition("", "Block", TypeAttributes.ExplicitLayout, module.TypeSystem.Object)
                {
                    ClassSize = size,
                    PackingSize = 1,
                };
                module.Types.Add(block);
                type.Fields.Add(
                    new FieldDefinition("Data", FieldAttributes.Static | FieldAttributes.HasFieldRVA, block)
                    {
                        InitialValue = new byte[size],
                    });
                code.Emit(OpCodes.Ldtoken, type.Fields[0]);
                code.Emit(OpCodes.Pop);
            }

            code.Append(end);
        }

        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return ModuleDefinition.ReadModule(image);

        static void Repeat(int count, Action action) => Enumerable.Range(0, count).ToList().ForEach(_ => action());
    }
}
