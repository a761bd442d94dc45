using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.DataSets;
using Wearable.IO;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A row is added to trials.csv. If the list could be read before, it must still hold the same, and the row.</summary>
internal sealed class TrialListTarget() : FuzzTarget("trial-list")
{
    private const string List = """
        Simulated runners
        file,subject,session,activity,speed_mps,slope_deg,imu,height_m,note
        a.csv,simulated1,1,run,3.2,0,simulated,1.8,"new shoes"
        b.csv,simulated2,2,running,2.5,-5,simulated,,

        """;

    private readonly byte[] _recording = Samples.Csv(Samples.Run(2.5).Recording);

    public override IEnumerable<Input> Seeds() =>
        [Input.Of(TrialList.FileName, List), Input.Of(TrialList.FileName, List.Replace(',', '\t').Replace("3.2", "3,2"))];

    public override byte[] Mutate(string part, byte[] bytes, Random random) => TextMutations.OfTable(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        new Input { ["a.csv"] = _recording, ["b.csv"] = _recording, ["c.csv"] = _recording }.WriteTo(folder);
        List<TrialEntry>? before = ReadOrNull(folder);
        using var files = new OutputFiles();
        TrialListWriter.Add(files, folder, [new() { ["file"] = "c.csv", ["subject"] = "simulated3", ["speed_mps"] = 4.5 }]);
        if (before is null or [] || before.Exists(entry => entry.Path.EndsWith("c.csv", StringComparison.Ordinal)))
        {
            return false;
        }

        files.Commit();
        List<TrialEntry>? after = ReadOrNull(folder);
        Require(after is [.., { SpeedMps: 4.5 }] && after.SkipLast(1).SequenceEqual(before), "Adding a row changed the others.");
        return StridesTarget.Score(folder);
    }

    private static List<TrialEntry>? ReadOrNull(string folder)
    {
        try
        {
            return TrialList.Read(folder);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
