using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Wearable.Tests.Interpreter;

/// <summary>
/// Finds what compiles against nanoFramework's mscorlib but fails on its interpreter.
/// </summary>
/// <remarks>
/// Generics, multi-dimensional arrays, stackalloc, pointers, default interface methods and Array.Copy between types crash or
/// throw. Comparing an unassigned element of a string[] kills the interpreter. A static initialiser may see another class's
/// static as zero. A method or an assembly over the size limits does not load, or gives wrong values.
/// </remarks>
internal static class IlCheck
{
    private const int MostAssemblyBytes = 60 * 1024, MostMethodBytes = 32 * 1024, MostDataBytes = 60 * 1024;
    private const int MostLocals = 250, MostCases = 255;

    private const string UnassignedStrings = "array of strings with unassigned elements, which are not null";

    /// <summary>Each as "Type.Method: reason".</summary>
    public static List<string> Problems(ModuleDefinition module)
    {
        List<TypeDefinition> types = [.. module.GetTypes()];
        List<string> problems = [.. types.SelectMany(Problems)];
        problems.AddRange(
            module
                .AssemblyReferences.Where(assembly =>
                    assembly.Name != "mscorlib" && !assembly.Name.StartsWith("Wearable.", StringComparison.Ordinal))
                .Select(assembly => $"{module.Name}: refers to {assembly.Name}"));
        var methods = types.SelectMany(type => type.Methods).Where(method => method.HasBody).ToList();
        if (methods.Sum(method => method.Body.CodeSize) > MostAssemblyBytes)
        {
            problems.Add(
                $"{Name(methods.MaxBy(method => method.Body.CodeSize))}: largest method of an assembly with too much IL");
        }

        var data = types.SelectMany(type => type.Fields).Where(field => field.InitialValue.Length > 0).ToList();
        if (data.Sum(field => field.InitialValue.Length) > MostDataBytes)
        {
            FieldDefinition largest = data.MaxBy(field => field.InitialValue.Length);
            MethodDefinition user = methods.Find(method =>
                method.Body.Instructions.Any(instruction => instruction.Operand == largest));
            problems.Add(
                $"{(user is null ? module.Name : Name(user))}: largest array of an assembly with too much initialiser data");
        }

        return problems;
    }

    public static IEnumerable<string> Problems(TypeDefinition type) =>
        (type.HasGenericParameters ? [$"{type.Name}: generic type"] : Array.Empty<string>())
            .Concat(
                type.Interfaces.Select(face => face.InterfaceType)
                    .Append(type.BaseType)
                    .SelectMany(Reasons)
                    .Select(reason => $"{type.Name}: {reason}"))
            .Concat(
                type.Fields.Where(field => field.InitialValue.Length == 0)
                    .SelectMany(field => Reasons(field.FieldType).Select(reason => $"{type.Name}.{field.Name}: {reason}")))
            .Concat(type.Methods.SelectMany(method => Reasons(method).Select(reason => $"{Name(method)}: {reason}")))
            .Distinct();

    private static string Name(MethodDefinition method) => $"{method.DeclaringType.Name}.{method.Name}";

    private static IEnumerable<string> Reasons(MethodDefinition method)
    {
        IEnumerable<string> reasons = SignatureReasons(method);
        if (!method.HasBody)
        {
            return reasons;
        }

        MethodBody body = method.Body;
        (bool Broken, string Reason)[] rules =
        [
            (method.DeclaringType.IsInterface, "default interface method"),
            (body.CodeSize >= MostMethodBytes, "too much IL in one method"),
            (body.Variables.Count > MostLocals, "too many locals"),
        ];
        return reasons.Concat(rules.Where(rule => rule.Broken).Select(rule => rule.Reason))
            .Concat(body.Variables.SelectMany(local => Reasons(local.VariableType)))
            .Concat(body.Instructions.SelectMany(instruction => Reasons(instruction, method)));
    }

    private static IEnumerable<string> SignatureReasons(MethodReference method) =>
        method
            .Parameters.Select(parameter => parameter.ParameterType)
            .Append(method.ReturnType)
            .Append(method.DeclaringType)
            .Where(type =>
                type.Name is not ("RuntimeFieldHandle" or "IntPtr") && !(type == method.DeclaringType && type.IsValueType))
            .SelectMany(Reasons)
            .Concat(method.HasGenericParameters || method.IsGenericInstance ? ["generic method"] : []);

    private static IEnumerable<string> Reasons(Instruction instruction, MethodDefinition method)
    {
        string reason = instruction.OpCode.Code switch
        {
            Code.Localloc => "stackalloc",
            Code.Switch when ((Instruction[])instruction.Operand).Length > MostCases => "too many cases in a switch",
            Code.Conv_U8 => "unsigned widening to long (cast to int first, and avoid literals from 2^31 to 2^32-1)",
            Code.Conv_U4 or Code.Conv_R_Un or Code.Shr_Un or Code.Div_Un or Code.Rem_Un or Code.Ldelem_U4 or Code.Ldind_U4 =>
                "unsigned arithmetic",
            _ when instruction.OpCode.Name.Contains(".ovf") => "checked arithmetic, which never throws",
            Code.Ldsfld
                when method is { IsConstructor: true, IsStatic: true }
                    && ((FieldReference)instruction.Operand).DeclaringType is var owner
                    && owner.FullName != method.DeclaringType.FullName
                    && !owner.Name.StartsWith('<') => "static initialiser reads another class's static",
            Code.Box or Code.Constrained when instruction.Operand is TypeDefinition { IsEnum: true } =>
                "enum as an object, which prints as a number",
            Code.Newarr when instruction.Operand is TypeReference { MetadataType: MetadataType.String }
                && !IsFilled(instruction) => UnassignedStrings,
            Code.Call => CallReason(instruction, method),
            _ => null,
        };
        return (reason is null ? [] : new[] { reason }).Concat(instruction.Operand switch
        {
            MethodReference callee => SignatureReasons(callee),
            FieldReference field when instruction.OpCode.Code != Code.Ldtoken => Reasons(field.FieldType),
            TypeReference type => Reasons(type),
            _ => [],
        });
    }

    // An initialiser stores each element in turn, through a copy of the reference. It leaves out those that are null.
    private static bool IsFilled(Instruction newArray)
    {
        int filled = 0;
        for (Instruction at = newArray; at?.Next?.Next is not null && filled != Constant(newArray.Previous); at = at.Next)
        {
            bool followsStore = filled == 0 ? at == newArray : at.OpCode.Code == Code.Stelem_Ref;
            filled += followsStore && at.Next.OpCode.Code == Code.Dup && Constant(at.Next.Next) == filled ? 1 : 0;
        }

        return filled == Constant(newArray.Previous);
    }

    private static int? Constant(Instruction load) => load.OpCode.Code switch
    {
        >= Code.Ldc_I4_0 and <= Code.Ldc_I4_8 => load.OpCode.Code - Code.Ldc_I4_0,
        Code.Ldc_I4_S => (sbyte)load.Operand,
        Code.Ldc_I4 => (int)load.Operand,
        _ => null,
    };

    private static string CallReason(Instruction call, MethodDefinition method)
    {
        var callee = (MethodReference)call.Operand;
        if (callee.DeclaringType.FullName is "System.Math" or "System.MathF")
        {
            return "System.Math, whose results differ on an ESP32";
        }

        if (callee is { DeclaringType.FullName: "System.Array", Name: "Clear" or "CreateInstance" })
        {
            return callee.Name == "Clear" && StackTypes.Argument(method, call, 2) is not (null or "System.String[]")
                ? null
                : UnassignedStrings;
        }

        if (callee is not { DeclaringType.FullName: "System.Array", Name: "Copy" })
        {
            return null;
        }

        int count = callee.Parameters.Count;
        string source = StackTypes.Argument(method, call, count - 1),
            destination = StackTypes.Argument(method, call, count == 3 ? 1 : 2);
        return source is null || source != destination ? "Array.Copy between arrays that may differ in type" : null;
    }

    private static IEnumerable<string> Reasons(TypeReference type) => type switch
    {
        null => [],
        GenericInstanceType or GenericParameter => ["generic type"],
        ArrayType { Rank: > 1 } => ["multi-dimensional array"],
        PointerType or PinnedType => ["pointer"],
        TypeSpecification wrapper => Reasons(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } => ["unsigned type, whose unsignedness survives a cast"],
        TypeDefinition { IsValueType: true, IsEnum: false } => ["struct, which is cloned on the heap at each load"],
        _ => [],
    };
}
