using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;

namespace Wearable.Training.Examples;

/// <summary>A trial as recorded, or a part of it as <see cref="WearAugmentation"/> redrew it.</summary>
/// <param name="Copy">0 for the recorded trial. The same number covers the same time at every site.</param>
/// <param name="FromS">With <paramref name="ToS"/>, the contacts to learn from. The stream starts earlier, to settle.</param>
internal sealed record Wearing(Trial Trial, int Copy, double FromS = double.MinValue, double ToS = double.MaxValue)
{
    // A trial is redrawn in short parts: more kinds of wearing are worth more than more steps of one.
    private const int Parts = 12;
    private const double LeadS = 3, TailS = 2;

    /// <param name="slopes">Whether a sacrum's running on the level is also redrawn as if uphill or downhill.</param>
    public static Wearing[] Of(IReadOnlyList<Trial> trials, int seed, bool slopes = true)
    {
        var seeds = new Random(seed);
        var plans = trials
            .SelectMany(trial => Enumerable.Range(0, Copies(trial) + 1).Select(copy => (trial, copy, seed: seeds.Next())))
            .ToList();
        return Parallelism.Map(
            plans,
            plan => plan.copy == 0 ? new Wearing(plan.trial, 0) : Redraw(plan.trial, plan.copy, slopes, new Random(plan.seed)));
    }

    public bool Gives(Contact contact) => contact.ContactS >= FromS && contact.ContactS < ToS;

    // A running sacrum's copies stray the furthest, and more of them cost accuracy on the level.
    private static int Copies(Trial trial) => trial is { Gait: Gait.Run, Stream.Site: Site.Sacrum } ? Parts : 2 * Parts;

    private static Wearing Redraw(Trial trial, int copy, bool slopes, Random random)
    {
        double partS = trial.Stream.Count * Imu.SampleS / Parts, fromS = trial.Stream.StartS + copy % Parts * partS;
        double strength = trial.Entry.Origin == ImuOrigin.Worn ? 0.5 : 1;
        Trial part = trial.Between(fromS - LeadS, fromS + partS + TailS);
        if (slopes && part is { Gait: Gait.Run, Stream.Site: Site.Sacrum } && !(Math.Abs(part.Entry.SlopeDeg) > 1))
        {
            part = SlopeAugmentation.Incline(part, strength, random);
        }

        return new Wearing(part with { Stream = WearAugmentation.Wear(part.Stream, strength, random) }, copy, fromS, fromS + partS);
    }
}
