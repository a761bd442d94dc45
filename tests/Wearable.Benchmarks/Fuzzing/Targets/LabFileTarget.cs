using System.Text;
using System.Text.Json;
using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Import;
using Wearable.Import.Inspecting;
using Wearable.Import.Markers;
using Wearable.IO;
using Wearable.Recordings;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A lab's file is inspected, and then imported or synthesized from. What comes of it must read back.</summary>
internal sealed class LabFileTarget(string name, Func<Input[]> seeds, Func<byte[], Random, byte[]> mutate) : FuzzTarget(name)
{
    private static readonly ImportOptions Options = new() { MassKg = 70 };

    public static IEnumerable<FuzzTarget> Each =>
    [
        new LabFileTarget("c3d", C3dFiles, (bytes, random) => Mutations.OfBytes(bytes, random, random.Pick([24, 1100, 1100]))),
        new LabFileTarget("workbook", () => [Input.Of("export.xlsx", Workbook.Of(Text(Table)))], MutateWorkbook),
        .. VendorTables.ByMaker.Select(maker => new LabFileTarget(maker.Key, maker.Value, TextMutations.OfTable)),
    ];

    private static byte[] Table => VendorTables.Plain.Values.Single();

    public override IEnumerable<Input> Seeds() => seeds();

    public override byte[] Mutate(string part, byte[] bytes, Random random) => mutate(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        string path = Path.Combine(folder, input.Keys.First()), result = Path.Combine(folder, "result.csv");
        JsonSerializer.Serialize(Inspection.Of(path, Options));
        Recording recording = (Name == "trc"
            ? new Synthesizer([path], new SynthesisOptions(Options, null, SynthesisOptions.UsualCutoffHz)).Record(null)
            : Importer.Import([path], Options)).Recording;
        File.WriteAllBytes(result, Samples.Csv(recording));
        try
        {
            return RecordingFile.Read(result, _ => true).TimesS.Length == recording.TimesS.Length;
        }
        catch (InputException unreadable)
        {
            throw new InvalidOperationException("What was imported cannot be read back.", unreadable);
        }
    }

    private static Input[] C3dFiles() =>
    [
        .. new C3dSample[] { new(Type: 4), new(85, Type: 3), new(86, false, CountIn: "TRIAL"), new(IsFloat: false, Type: 1) }
            .Select(sample => Input.Of("step.c3d", sample.Bytes())),
    ];

    // The archive has checksums, so most changes are made before packing.
    private static byte[] MutateWorkbook(byte[] bytes, Random random) =>
        random.Next(3) == 0 ? Mutations.OfBytes(bytes, random) : Workbook.Of(Text(TextMutations.OfTable(Table, random)));

    private static string Text(byte[] bytes) => Encoding.UTF8.GetString(bytes);
}
