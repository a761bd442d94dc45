using CsCheck;
using Wearable.Core.Models;
using Wearable.Core.Tables;
using Wearable.Training.Quantization;

namespace Wearable.Tests.Core;

public class WeightTableTests
{
    private static readonly byte[] Shipped = File.ReadAllBytes(Path.Combine(Repository.Root, "models", "sacrum-run.wtb"));

    [Fact]
    public void ChecksumIsTheStandardCrc32AndCanBeContinued()
    {
        byte[] digits = [.. "123456789"u8];
        Assert.Equal(unchecked((int)0xCBF43926), Crc32.Of(digits, 0, 9));
        Assert.Equal(unchecked((int)0xCBF43926), Crc32.Of(digits, 4, 5, Crc32.Of(digits, 0, 4)));
    }

    [Fact]
    public void WritingWhatWasReadGivesTheSameBytes() => Assert.Equal(Shipped, TableWriter.Write(TableReader.Read(Shipped)));

    [Fact]
    public void EveryCutIsRefusedAsCut() =>
        Assert.All(
            Enumerable.Range(0, Shipped.Length),
            length => Assert.Equal(TableFault.CutShort, Refusal(Shipped[..length]).Fault));

    [Fact]
    public void EveryChangedByteIsRefusedAsDamage() => Assert.All(Enumerable.Range(0, Shipped.Length), at =>
    {
        byte[] bytes = [.. Shipped];
        bytes[at] ^= (byte)(1 << at % 8);
        Assert.Contains(Refusal(bytes).Fault, at switch
        {
            < 4 => [TableFault.NotATable],
            >= 6 and < 10 => [TableFault.CutShort, TableFault.Corrupt],
            _ => new[] { TableFault.Corrupt },
        });
    });

    [Fact]
    public void ANewerTableIsRefusedWithBothVersions()
    {
        TableException refusal = Refusal(TableWriter.Seal([.. Shipped[..4], 7, 0, .. new byte[50_000]]));
        Assert.Equal(TableFault.NewerVersion, refusal.Fault);
        Assert.Contains("version 7 is newer than version 1", refusal.Message);
    }

    [Fact]
    public void ATableOverTheLimitIsRefused() =>
        Assert.Equal(TableFault.TooLarge, Refusal(TableWriter.Seal([.. Shipped, .. new byte[WeightTable.LargestBytes]])).Fault);

    [Fact]
    public void AnotherSampleRateIsRefused() =>
        Assert.Contains("sample rate is 200", Refusal(TableWriter.Seal([.. Shipped[..10], 200, .. Shipped[11..]])).Message);

    [Fact]
    public void WeightsThatCouldOverflowAreRefused()
    {
        WeightTable table = TableReader.Read(Shipped);
        table.Variants[0].Layers[0].Weights.AsSpan(0, 3).Fill(30000);
        Assert.Contains("overflow", Refusal(TableWriter.Write(new WeightTable([], 16, table.Variants, []))).Message);
    }

    [Fact]
    public void PackedSumsEqualPlainOnesUpToTheLargestAllowed() =>
        Gen.Select(Gen.Int, Gen.Int[3, 40], Gen.Int[1, 7], Gen.Int[-1, 1])
            .Sample(
                (seed, width, rows, aligned) =>
                {
                    var random = new Random(seed);
                    var layer = new StoredLayer(width, rows, 0) { ScaleUnit = 1 };
                    Array.Fill(layer.Scales, (short)1);
                    for (int at = 0; at < layer.Weights.Length; at++)
                    {
                        int size = StoredLayer.LargestRowSum / width + (at % width < StoredLayer.LargestRowSum % width ? 1 : 0);
                        layer.Weights[at] = (short)(
                            size
                            * (
                                aligned == 0 ? random.Next(2) * 2 - 1
                                : at / width % 2 == 0 ? aligned
                                : -aligned));
                    }

                    int[] inputs =
                    [
                        .. Enumerable
                            .Range(0, PackedLayer.Padded(width))
                            .Select(_ => aligned == 0 ? random.Next(-32768, 32768) : -32768),
                    ];
                    float[] outputs = new QuantizedNetwork([layer]).Run(inputs);
                    Assert.Equal(
                        layer
                            .Weights.Chunk(width)
                            .Select(row => (float)row.Zip(inputs, (weight, input) => (long)weight * input).Sum()),
                        outputs[..rows]);
                });

    private static TableException Refusal(byte[] bytes) => Assert.Throws<TableException>(() => TableReader.Read(bytes));
}
