using System.IO.Compression;
using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Core.Signals;
using Wearable.DataSets.References;
using Wearable.Evaluation.Replaying;
using Wearable.Evaluation.Reports;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Recordings.Streams;
using Wearable.Steps;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A recording, plain or gzipped, is replayed into all that <c>replay</c> writes.</summary>
internal sealed class RecordingTarget() : FuzzTarget("recording")
{
    private const string FileName = "run.csv";

    public static void WriteAll(Replay replay, Reference? reference = null)
    {
        StepsFile.Write(TextWriter.Null, replay.Steps, new BodySize(70, 1.8));
        RecordingFile.Write(TextWriter.Null, CurveTrack.Recording(replay));
        (new ReplayReport(FileName, replay, true) with { Reference = reference }).ToHtml();
    }

    public override IEnumerable<Input> Seeds() => [Input.Of(FileName, Samples.Csv(Samples.Run(4).Recording))];

    public override byte[] Mutate(string part, byte[] bytes, Random random)
    {
        bytes = TextMutations.OfTable(bytes, random);
        if (random.Next(8) > 0)
        {
            return bytes;
        }

        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return random.Next(2) == 0 ? packed.ToArray() : Mutations.OfBytes(packed.ToArray(), random, headBytes: 20);
    }

    public override bool Accepts(Input input, string folder)
    {
        Recording recording = RecordingFile.Read(Path.Combine(folder, FileName), _ => true);
        var stream = ImuStream.From(recording, Site.Sacrum);
        WriteAll(new Replay(stream, ChosenModels.For(stream, null, recording.Source)), Reference.From(recording, null));
        return true;
    }
}
