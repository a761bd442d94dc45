using Wearable.Benchmarks.Fuzzing.Seeds;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.Evaluation.Models;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Benchmarks.Fuzzing.Targets;

/// <summary>A strides file is loaded with its recording, which may be looped, and a model is scored on it.</summary>
internal sealed class StridesTarget() : FuzzTarget("strides")
{
    // By the name of their strides file.
    private readonly Dictionary<string, byte[]> _recordings = [];

    public override IEnumerable<Input> Seeds()
    {
        foreach ((string name, double durationS) in new[] { ("long.strides.csv", 4), ("short.strides.csv", 2.5) })
        {
            (Recording recording, var contacts) = Samples.Run(durationS);
            _recordings[name] = Samples.Csv(recording);
            yield return Input.Of(
                name, Samples.Csv([.. contacts.Zip(contacts.Skip(2), (own, next) => own with { StrideEndS = next.ContactS })]));
        }
    }

    public override byte[] Mutate(string part, byte[] bytes, Random random) => TextMutations.OfTable(bytes, random);

    public override bool Accepts(Input input, string folder)
    {
        string name = input.Keys.Single(), recording = name.Replace(".strides", "");
        Input.Of(recording, _recordings[name]).WriteTo(folder);
        Input.Of(TrialList.FileName, $"file,subject\n{recording},simulated1\n").WriteTo(folder);
        return Score(folder);
    }

    public static bool Score(string folder)
    {
        List<Trial> trials = new TrialLoader(Site.Sacrum, _ => { }).Load([folder]);
        try
        {
            EvaluationResult result = new Evaluator(trials, [Site.Sacrum]).Score(new PodPlayer(null), [WearFault.None])[0];
            return EvaluationReport.ToHtml(result).Length + JsonReport.Of(result).Length > 0;
        }
        catch (InputException refusal) when (refusal.Message.StartsWith(TrialList.NameOf(folder), StringComparison.Ordinal))
        {
            // It names the data set rather than a file.
            return false;
        }
    }
}
