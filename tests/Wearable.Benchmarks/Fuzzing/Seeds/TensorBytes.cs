using Wearable.Networks;
using Wearable.Networks.Files;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>A small tensor file in memory, to compare or to damage.</summary>
internal static class TensorBytes
{
    public static byte[] ToBytes(this DesktopModel model) => model.ToFile().ToBytes();

    public static byte[] ToBytes(this TensorFile file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }

    public static DesktopModel AsModel(this byte[] bytes, string name) => DesktopModelFile.Read(name, new MemoryStream(bytes));
}
