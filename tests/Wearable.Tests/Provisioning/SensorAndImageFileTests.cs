using System.Buffers.Binary;
using Wearable.Core.Tables;
using Wearable.IO;
using Wearable.Pod.Sensors;
using Wearable.Provisioning;

namespace Wearable.Tests.Provisioning;

public sealed class SensorAndImageFileTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AConfigurationIsReadFromSourceOrFromABinary()
    {
        byte[] known = WithChecksum(0x229A1189);
        foreach (string path in new[] { _scratch.Write("a.c", MadeUp.Source(known)), _scratch.Write("a.bin", known) })
        {
            (string name, byte[] bytes) = SensorFile.Read(path, _warnings.Add);
            Assert.Equal(Bmi270Configuration.FileName, name);
            Assert.Equal(known, bytes);
        }

        Assert.Empty(_warnings);
    }

    [Fact]
    public void AnotherVersionIsTakenWithAWarning()
    {
        Assert.Equal(MadeUp.Configuration(), SensorFile.Read(_scratch.Write("a", MadeUp.Configuration()), _warnings.Add).Bytes);
        Assert.Contains("not the one in bmi270.c", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("legacy", 8192)]
    [InlineData("context", 8192)]
    [InlineData("dsd", 8192)]
    [InlineData("maximum_fifo", 328)]
    public void AnotherVariantIsRefusedByName(string variant, int length)
    {
        byte[] bytes = MadeUp.Configuration(length);
        Assert.All(
            [
                _scratch.Write("renamed.c", MadeUp.Source(bytes, $"bmi270_{variant}_config_file")),
                _scratch.Write($"bmi270_{variant}.bin", bytes),
            ],
            path => Assert.Matches($"{variant} variant.*Download bmi270.c", Refusal(path)));
    }

    [Fact]
    public void ARenamedBinaryOfAnotherVariantIsKnownByItsChecksum() =>
        Assert.Contains("legacy variant", Refusal(_scratch.Write("bmi270.cfg", WithChecksum(0x7A703942))));

    [Fact]
    public void WhatIsNoWholeConfigurationIsRefused() => Assert.All(
        [
            _scratch.Write("cut.c", MadeUp.Source(MadeUp.Configuration())[..Bmi270Configuration.Length]),
            _scratch.Write("short.c", MadeUp.Source(MadeUp.Configuration(8191))),
            _scratch.Write("long.bin", MadeUp.Configuration(8193)),
            _scratch.Write("erased.bin", [.. Enumerable.Repeat((byte)0xFF, Bmi270Configuration.Length)]),
            _scratch.Write("empty", ""),
        ],
        path => Assert.Contains("nor a whole BMI270", Refusal(path)));

    [Fact]
    public void AnImageIsWholeAssembliesOfTheFirmwaresFormat()
    {
        Assert.Null(Fault(MadeUp.Image()));
        Assert.Contains("cut short", Fault(MadeUp.Image()[..^10]));
        Assert.Contains("cut short", Fault(MadeUp.Image()[..220]));
        Assert.Contains("one assembly", Fault(MadeUp.Image(assemblies: 1)));
        Assert.Contains("nanoFramework 2", Fault(MadeUp.Image(format: '2')));
        Assert.Contains("not a nanoFramework image", Fault([]));

        string Fault(byte[] bytes) => ImageFile.Fault(_scratch.Write("image.bin", bytes));
    }

    // Running the CRC backwards over the last four bytes gives made-up bytes any checksum.
    private static byte[] WithChecksum(uint checksum)
    {
        byte[] bytes = MadeUp.Configuration();
        uint register = ~checksum;
        for (int bit = 0; bit < 32; bit++)
        {
            register = register >> 31 == 1 ? (register ^ 0xEDB88320) << 1 | 1 : register << 1;
        }

        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), register ^ ~(uint)Crc32.Of(bytes, 0, bytes.Length - 4));
        return bytes;
    }

    private string Refusal(string path) => Assert.Throws<InputException>(() => SensorFile.Read(path, _warnings.Add)).Message;
}
