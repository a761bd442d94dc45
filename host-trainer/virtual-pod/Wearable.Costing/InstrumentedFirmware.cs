using System.Reflection;
using System.Runtime.Loader;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Wearable.Core.Models;

namespace Wearable.Costing;

/// <summary>A private copy of the solution's assemblies, in which the built firmware counts its own instructions.</summary>
/// <param name="plainLoops">Puts <see cref="PlainNetwork"/> in place of the pod's tuned one.</param>
internal sealed class InstrumentedFirmware(bool plainLoops) : AssemblyLoadContext(isCollectible: true)
{
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name?.StartsWith("Wearable.", StringComparison.Ordinal) != true)
        {
            return null;
        }

        string path = Default.LoadFromAssemblyName(assemblyName).Location;
        bool isFirmware = assemblyName.Name is "Wearable.Core" or "Wearable.Pod";
        if (!isFirmware && !(plainLoops && path == typeof(PlainNetwork).Assembly.Location))
        {
            return LoadFromAssemblyPath(path);
        }

        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using ModuleDefinition module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        if (plainLoops && module.GetType(typeof(QuantizedNetwork).FullName) is not null)
        {
            UsePlainLoops(module);
        }

        module.GetTypes().Where(type => isFirmware || type.Name == nameof(PlainNetwork)).ToList()
            .ForEach(Instrumenter.Instrument);
        using var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return LoadFromStream(image);
    }

    private static void UsePlainLoops(ModuleDefinition module)
    {
        IEnumerable<MethodDefinition> methods = module.Types.SelectMany(type => type.Methods).Where(method => method.HasBody);
        foreach (Instruction make in methods.SelectMany(method => method.Body.Instructions))
        {
            if (make.Operand is MethodReference { Name: ".ctor", DeclaringType.Name: nameof(QuantizedNetwork) } packed)
            {
                var plain = new MethodReference(".ctor", module.TypeSystem.Void, module.ImportReference(typeof(PlainNetwork)))
                {
                    HasThis = true,
                };
                packed.Parameters.ToList().ForEach(each => plain.Parameters.Add(new ParameterDefinition(each.ParameterType)));
                make.Operand = plain;
            }
        }
    }
}
