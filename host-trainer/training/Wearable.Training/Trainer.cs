using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.DataSets;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Forms;
using Wearable.Training.Quantization;

namespace Wearable.Training;

/// <summary>Trials in, a weight table out, with a variant for each gait and set of channels that the trials can teach.</summary>
internal static class Trainer
{
    /// <param name="given">With other streams beside a sacrum's, the table also gets those legs' variants, and fusions.</param>
    /// <param name="advance">Told of each finished share of the work, from any thread; the shares add up to 1.</param>
    public static TrainedModel Train(IReadOnlyList<Trial> given, PodTrainingOptions options, Action<double> advance)
    {
        List<string> warnings = [];
        List<Trial> trials = Usable(given, options, warnings);
        List<List<Trial>> sites = [.. trials.SelectMany(trial => trial.BySensor())
            .GroupBy(trial => Sites.Unsided(trial.Stream.Site), (_, site) => site.ToList())];
        List<TrainedVariant> variants = [.. sites.SelectMany(site => options.General is null
            ? TrainSite(site, options, warnings, share => advance(share / sites.Count))
            : Adapter.Adapt(site, options, warnings, share => advance(share / sites.Count)))];
        var stored = new WeightTable([], options.WeightBits, [.. variants.Select(variant => variant.Stored)], []);
        TableFusion[] fusions = Fuse(trials, stored, [.. sites.Skip(1).Select(site => site[0].Stream.Site)], options, warnings);
        string methods = string.Join(", ", variants.Select(variant => variant.Attempts[0].Method));
        ModelDescription? general = options.General?.Invoke(trials[0].Stream.Site, trials[0].Gait).Description;
        byte[] description = ModelDescription.Of(trials, methods, options.Seed, general, options.Teacher).ToUtf8();
        byte[] bytes = TableWriter.Write(new WeightTable(description, options.WeightBits, stored.Variants, fusions));
        return bytes.Length <= WeightTable.LargestBytes
            ? new TrainedModel(bytes, TableReader.Read(bytes), variants, [.. warnings.Distinct()])
            : throw new InputException(
                $"The table would have {bytes.Length} bytes, over the limit of {WeightTable.LargestBytes}. "
                + (options.WeightBits == 8 ? "Train one gait, or fewer sites." : "Use --bits 8."));
    }

    private static List<TrainedVariant> TrainSite(
        List<Trial> trials, PodTrainingOptions options, List<string> warnings, Action<double> advance)
    {
        IFormTrainer form = FormTrainers.For(options.Method);
        List<ModelLayout> planned = VariantPlanner.Plan(trials, form, warnings);
        List<ModelLayout> layouts = VariantPlanner.Wanted(planned, layout => layout, options.OnlyFor);
        if (layouts.Count == 0)
        {
            string more = form.NeededChannels == Channels.None
                ? ""
                : $" {options.Method} needs {Names.List(form.NeededChannels)}.";
            throw new InputException(
                $"{trials[0].Entry.DataSet}: a model for the {Names.Of(trials[0].Stream.Site)} cannot be trained on "
                + $"{Names.List(trials[0].Stream.Channels)}. A foot needs six channels, and a shank three.{more}");
        }

        Wearing[] wearings = Wearing.Of(trials, options.Seed);
        return [.. layouts.Select(layout => new VariantTrainer(
            Array.FindAll(wearings, wearing => VariantPlanner.Teaches(wearing.Trial, layout)),
            layout,
            Width(layout) / planned.Where(other => other.Gait == layout.Gait).Sum(Width),
            options).Train(share => advance(share / layouts.Count)))];

        static double Width(ModelLayout layout) => layout.FeatureCount + layout.OutputCount;
    }

    private static List<Trial> Usable(IReadOnlyList<Trial> given, PodTrainingOptions options, List<string> warnings)
    {
        List<Trial> trials = [.. given.Where(trial => trial.Has(Quantity.ForceZ))];
        if (trials.Count == 0)
        {
            throw new InputException(
                $"{given[0].Entry.DataSet} has no vertical force to learn from. Add grf_z for running, or left_grf_z and "
                + "right_grf_z.");
        }

        warnings.AddRange(given.Select(trial => trial.Entry.Path).Except(trials.Select(trial => trial.Entry.Path))
            .Select(path => $"Left out {path}: it has no vertical force."));
        FormTrainers.For(options.Method).Require(trials);
        return trials;
    }

    private static TableFusion[] Fuse(
        List<Trial> trials, WeightTable stored, Site[] legs, PodTrainingOptions options, List<string> warnings)
    {
        List<TableFusion> fusions = [];
        foreach (GaitProfile gait in GaitProfile.All)
        {
            if (legs.Length == 0 || stored.Choose(Site.Sacrum, gait.Gait, Channels.All) is not { } sacrum)
            {
                continue;
            }

            if (!sacrum.Layout.Form.ReadsFeatures)
            {
                string method = FormTrainers.Of(sacrum.Layout).MethodNames.First();
                warnings.Add(
                    $"Steps of {gait.Participle} will not be fused, since the sacrum's model is {method}. "
                    + "Give --method linear for a fusion.");
                continue;
            }

            fusions.AddRange(legs.Select(site => stored.Choose(site, gait.Gait, Channels.All)).OfType<TableVariant>()
                .Select(leg => FusionTrainer.Train(trials, sacrum, leg, options)));
        }

        return [.. fusions];
    }
}
