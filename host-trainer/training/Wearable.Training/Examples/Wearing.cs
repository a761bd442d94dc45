using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Streams;

namespace Wearable.Training.Examples;

/// <summary>A trial as recorded, or a part of it as <see cref="WearAugmentation"/> changed it.</summary>
/// <param name="Copy">0 for the recorded trial. The same number covers the same time at every site.</param>
/// <param name="FromS">With <paramref name="ToS"/>, the contacts to learn from. The stream starts earlier, to settle.</param>
internal sealed record Wearing(Trial Trial, int Copy, double FromS = double.MinValue, double ToS = double.MaxValue)
{
    // A trial is augmented in short parts: more kinds of wearing are worth more than more steps of one.
    private const int Parts = 12;
    private const double LeadS = 3, TailS = 2;

    /// <param name="slopes">Whether slopes are simulated too, where the recipe allows.</param>
    public static Wearing[] Of(IReadOnlyList<Trial> trials, int seed, bool slopes = true)
    {
        var seeds = new Random(seed);
        var plans = trials
            .SelectMany(trial => Enumerable.Range(0, Copies(trial) + 1).Select(copy => (trial, copy, seed: seeds.Next())))
            .ToList();
        return Parallelism.Map(
            plans,
            plan => plan.copy == 0 ? new Wearing(plan.trial, 0) : Augment(plan.trial, plan.copy, slopes, new Random(plan.seed)));
    }

    public bool Gives(Contact contact) => contact.ContactS >= FromS && contact.ContactS < ToS;

    private static int Copies(Trial trial) => Recipes.Of(trial).Augmentations * Parts;

    private static Wearing Augment(Trial trial, int copy, bool slopes, Random random)
    {
        double partS = trial.Stream.Count * Imu.SampleS / Parts, fromS = trial.Stream.StartS + copy % Parts * partS;
        double strength = trial.Entry.Origin == ImuOrigin.Worn ? 0.5 : 1;
        Trial part = trial.Between(fromS - LeadS, fromS + partS + TailS);
        if (slopes && Recipes.Of(part).SimulatesSlopes && !(Math.Abs(part.Entry.SlopeDeg) > 1))
        {
            part = SlopeAugmentation.Incline(part, strength, random);
        }

        ImuStream worn = WearAugmentation.Wear(part.Stream, strength, random);
        return new Wearing(part with { Stream = worn }, copy, fromS, fromS + partS);
    }
}
