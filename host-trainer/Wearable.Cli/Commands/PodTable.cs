using System.CommandLine;
using Wearable.Cli.Parsing;
using Wearable.Cli.Printing;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Costing;
using Wearable.DataSets;
using Wearable.Evaluation.Reports;
using Wearable.Evaluation.Validation;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Networks;
using Wearable.Pod.Models;
using Wearable.Recordings;
using Wearable.Training;

namespace Wearable.Cli.Commands;

/// <summary>For each command that makes a weight table: trains it, counts its cost, writes it and says what it holds.</summary>
internal sealed class PodTable
{
    private readonly Option<string> _bits = Parameters.Bits();
    private readonly Option<double?> _budget = Parameters.Number(
        "--budget", "instructions", "Refuse a table that costs a pod more a sample [default: 1500]", 1, PodCost.MostIlPerSample);

    public Option[] Options => [_bits, _budget];

    /// <param name="method">As the user gave it.</param>
    public TrainingOptions Plan(ParseResult parsed, string? method, int seed) =>
        TrainingOptions.Named(method, seed, parsed.WeightBits(_bits));

    public void Make(ParseResult parsed, IReadOnlyList<Trial> trials, TrainingOptions options, string path)
    {
        TrainedModel model = ProgressBar.Show("Training", advance => Trainer.Train(trials, options, advance));
        List<PodCost> costs = Save(model, path, parsed.GetValue(_budget) ?? PodCost.MostIlPerSample);
        Print(model, namesSites: costs.Count > 1);
        Console.WriteLine(
            $"Wrote {path}: {model.Bytes.Length} bytes, {model.Table.WeightBits}-bit weights, "
            + $"{costs.Max(cost => cost.IlPerSample):F0} IL instructions a sample.");
    }

    /// <summary>Makes it by adapting a general model, or afresh if there is none and the user named a method.</summary>
    /// <param name="general">Null for the shipped models.</param>
    /// <returns>What that gains on the general model; null if there is too little to hold any back.</returns>
    public PersonalGain? Tune(
        ParseResult parsed, IReadOnlyList<Trial> trials, Site[] sites, ModelFile? general, bool namesMethod,
        TrainingOptions options, string path)
    {
        options = options with { General = general is not null ? (_, _) => general : namesMethod ? null : ModelFile.Shipped };
        PersonalGain? gain =
            ProgressBar.Show("Checking", advance => PersonalGain.Measure(trials, sites, general, options, advance));
        Make(parsed, trials, options, path);
        return gain;
    }

    /// <returns>What it costs the pod at each of its sites.</returns>
    public static List<PodCost> Save(TrainedModel model, string path, double mostIlPerSample)
    {
        if (Array.Find(model.Table.Variants, variant => !ModelStore.Fits(variant)) is { } large)
        {
            throw new InputException(
                $"{path} was not written: its smallest model for the gait {Names.Of(large.Layout.Gait)} "
                + $"needs {large.MultiplyAdds()} multiply-adds a step, and a pod takes "
                + $"{ModelStore.MostMultiplyAdds(large.Layout)}. Try another --method.");
        }

        List<PodCost> costs = [.. model.Table.Variants.GroupBy(
            variant => variant.Layout.Site,
            (site, variants) => PodCost.Measure(site, model.Bytes, variants.Select(variant => variant.Layout.Gait)))];
        if (costs.SelectMany(cost => cost.Excesses(mostIlPerSample)).ToList() is [_, ..] excesses)
        {
            throw new InputException(
                $"{path} was not written: with this model a pod needs {string.Join("; ", excesses)}. "
                + (mostIlPerSample < PodCost.MostIlPerSample
                    ? "Try another --method, or a larger --budget."
                    : "Try another --method."));
        }

        using var files = new OutputFiles();
        files.Write(path, stream => stream.Write(model.Bytes));
        files.Commit();
        model.Warnings.ToList().ForEach(Terminal.Warn);
        return costs;
    }

    private static void Print(TrainedModel model, bool namesSites)
    {
        foreach (TrainedVariant variant in model.Variants)
        {
            ModelLayout layout = variant.Stored.Layout;
            Console.WriteLine(
                $"{(namesSites ? Names.Unsided(layout.Site) + ", " : "")}{Names.Of(layout.Gait)}, {Names.List(layout.Channels)}: "
                + $"{variant.StepCount} steps"
                + (double.IsNaN(variant.Attempts[0].Loss) ? "" : $", searched over held-out {variant.FoldKind}"));
            foreach ((int rank, Attempt attempt) in variant.Attempts.Index())
            {
                string loss = TextTable.Cell(attempt.Loss, 4);
                Console.WriteLine($"  {(rank == 0 ? '*' : ' ')} {attempt.Method,-7}  loss {loss}  {attempt.Setting}");
            }
        }

        Console.WriteLine("* is the one kept. The loss only ranks; wearable evaluate measures accuracy.");
        foreach (TableFusion fusion in model.Table.Fusions)
        {
            Console.WriteLine(
                $"{Names.Of(fusion.Sacrum.Layout.Gait)}: fuses the sacrum with the {Names.Unsided(fusion.Leg.Layout.Site)}. "
                + "Give this file to each pod.");
        }
    }
}
