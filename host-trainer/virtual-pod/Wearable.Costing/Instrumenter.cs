using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using Wearable.Core.Models;

namespace Wearable.Costing;

/// <summary>
/// Makes methods tell the <see cref="Meter"/> of every run of instructions that they enter, and all that they allocate.
/// </summary>
internal static class Instrumenter
{
    public static void Instrument(TypeDefinition type)
    {
        ModuleDefinition module = type.Module;
        MethodReference executed = Import(module, nameof(Meter.Executed)), allocated = Import(module, nameof(Meter.Allocated));
        foreach (MethodBody body in type.Methods.Where(method => method.HasBody).Select(method => method.Body))
        {
            body.SimplifyMacros();
            ILProcessor code = body.GetILProcessor();
            Instruction[] original = [.. body.Instructions];
            int[] starts = [.. RunStarts(body, original), original.Length];
            foreach (Instruction maker in original.Where(Allocates))
            {
                code.InsertAfter(maker, code.Create(OpCodes.Call, allocated));
                code.InsertAfter(maker, code.Create(OpCodes.Dup));
            }

            foreach ((int start, int end) in starts.Zip(starts.Skip(1)))
            {
                // Branches and handlers point at the run's first instruction, so that object becomes the head of the count.
                Instruction head = original[start], moved = code.Create(OpCodes.Nop);
                (moved.OpCode, moved.Operand, head.OpCode, head.Operand) = (
                    head.OpCode,
                    head.Operand,
                    OpCodes.Ldc_I4,
                    (int)StageOf(type));
                code.InsertAfter(head, moved);
                code.InsertAfter(head, code.Create(OpCodes.Call, executed));
                code.InsertAfter(head, code.Create(OpCodes.Ldc_I4, end - start));
            }

            body.OptimizeMacros();
        }
    }

    private static MethodReference Import(ModuleDefinition module, string name) =>
        module.GetType(typeof(Meter).FullName)?.Methods.Single(method => method.Name == name)
            ?? module.ImportReference(typeof(Meter).GetMethod(name));

    // A run has no branch into or out of its middle, so entering it executes all of it.
    private static IEnumerable<int> RunStarts(MethodBody body, Instruction[] instructions)
    {
        HashSet<Instruction?> targets =
        [
            .. instructions.SelectMany(instruction =>
                instruction.Operand as Instruction[] ?? [(instruction.Operand as Instruction)!]),
            .. body.ExceptionHandlers.SelectMany(handler =>
                new[] { handler.TryStart, handler.HandlerStart, handler.FilterStart }),
        ];
        return Enumerable.Range(0, instructions.Length).Where(index => index == 0 || targets.Contains(instructions[index])
            || instructions[index - 1].OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call or FlowControl.Meta));
    }

    // The base library's methods that return text have made it.
    private static bool Allocates(Instruction instruction) =>
        instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box
        || instruction.Operand
            is MethodReference { DeclaringType.Namespace: "System", ReturnType.MetadataType: MetadataType.String };

    private static Stage StageOf(TypeDefinition type) => (type.Namespace.Split('.')[^1], type.Name) switch
    {
        (_, nameof(PackedLayer) or nameof(Logistic)) => Stage.Model,
        _ when type.Interfaces.Any(implemented => implemented.InterfaceType.Name == nameof(INetwork)) => Stage.Model,
        ("Sensors", _) => Stage.Sensor,
        ("Sacrum", "Leveller" or "Tilt" or "Heading" or "GyroscopeBias") => Stage.Mounting,
        ("Signals", "SignalHistory" or "Orientation") or (_, "Scalar") => Stage.Mounting,
        ("Sacrum" or "Leg", _) or ("Signals", "StepDetector" or "StepWindow" or "GaitProfile") => Stage.Events,
        _ when type.Namespace.StartsWith(typeof(StepModel).Namespace!, StringComparison.Ordinal) => Stage.Features,
        ("Metrics" or "Core", _) => Stage.Metrics,
        ("Log" or "Protocol" or "Settings" or "Tables", _) => Stage.Log,
        ("Serving" or "Ports", _) => Stage.Radio,
        _ => Stage.Other,
    };
}
