using System.Text;
using Wearable.Provisioning;
using Wearable.Simulation.Chips;

namespace Wearable.Tests.Pod;

public class PatchFileTests
{
    private static readonly byte[] Patch = SimulatedPatch.Create(isRevisionB: true);

    [Theory]
    [InlineData("x2", ", ")]
    [InlineData("X2", ",\r\n\t")]
    public void APatchIsReadFromACArray(string format, string separator) =>
        Assert.Equal(Patch, PatchFile.Decode(Header(Patch, format, separator)));

    [Fact]
    public void AnArrayThatIsCutShortIsRefused()
    {
        Assert.Null(PatchFile.Decode(Header(Patch[..^4], "x2", ",")));
        Assert.Null(PatchFile.Decode(Header(Patch, "x2", ",")[..500]));
    }

    private static byte[] Header(byte[] bytes, string format, string separator) => Encoding.ASCII.GetBytes(
        $"// For 0x28.\nconst unsigned char patch[] = {{\n{string.Join(separator, bytes.Select(b => "0x" + b.ToString(format)))}"
            + "\n};\nint revision = 0x03;\n");
}
