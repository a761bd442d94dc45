using System.Reflection;

namespace Wearable.Costing;

/// <summary>Sizes objects as nanoFramework lays them out on a 32-bit board: in blocks of 12 bytes, one for each field.</summary>
internal static class DeviceHeap
{
    private const int BlockBytes = 12;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static long BytesOf(object item) => BlockBytes * item switch
    {
        string text => 1 + Blocks(text.Length + 1),
        Array array when array.GetType().GetElementType()!.IsPrimitive => 2 + Blocks(Buffer.ByteLength(array)),
        Array array => 2 + array.Length,
        _ => 1 + Fields(item.GetType()).Count(),
    };

    /// <summary>All that an object and the statics of some assemblies keep alive, short of the objects to leave out.</summary>
    public static long Reachable(object root, IEnumerable<Assembly> assemblies, IEnumerable<object> leftOut)
    {
        HashSet<object> seen = new(leftOut, ReferenceEqualityComparer.Instance);
        List<FieldInfo> statics = [.. assemblies.SelectMany(assembly => assembly.GetTypes())
            .SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral)];
        return Visit(root) + statics.Sum(field => BlockBytes + (field.FieldType.IsValueType ? 0 : Visit(field.GetValue(null))));

        long Visit(object? item) => item is null or ValueType || !seen.Add(item) ? 0 : BytesOf(item) + item switch
        {
            object?[] items => items.Sum(Visit),
            Array or string => 0,
            _ => Fields(item.GetType()).Sum(field => Visit(field.GetValue(item))),
        };
    }

    private static int Blocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes;

    private static IEnumerable<FieldInfo> Fields(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(Fields(type.BaseType));
}
