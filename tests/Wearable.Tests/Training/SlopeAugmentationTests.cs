using Wearable.Core;
using Wearable.DataSets;
using Wearable.Training.Examples;

namespace Wearable.Tests.Training;

public class SlopeAugmentationTests
{
    private static readonly Trial Level = Runs.Trial(durationS: 20);

    [Fact]
    public void OnEverySlopeTheBodyStillWeighsItsWeightAndBearsItOnlyInStance()
    {
        List<Trial> inclined = [.. Enumerable.Range(0, 20).Select(seed => SlopeAugmentation.Incline(Level, 1, new Random(seed)))];
        Assert.All(inclined, trial =>
        {
            var forceBw = trial.Reference.Signals[(Side.Unknown, Quantity.ForceZ)];
            Assert.Equal(1, forceBw.Values.Average(), 0.01);
            Assert.Equal(1, trial.Stream.Signals()[2].Average() / Imu.CountsPerG, 0.08);
            var contacts = trial.Reference.Contacts;
            Assert.InRange(
                contacts.Zip(contacts.Skip(1), (contact, next) => forceBw.At((contact.ToeOffS + next.ContactS) / 2)).Average(),
                -0.05, 0.1);
        });
        double[] stancesS = [.. inclined.Select(trial => trial.Contacts.Average(contact => contact.ToeOffS - contact.ContactS))];
        Assert.True(stancesS.Max() > 1.05 * stancesS.Min());
        Assert.InRange(inclined.Min(trial => trial.Stream.Count) / (double)Level.Stream.Count, 0.8, 0.9);
    }

    [Fact]
    public void ATrialWithAGapIsLeftAlone()
    {
        Trial broken = Level.With(stream => stream with { Lost = [.. stream.Lost.Select((_, frame) => frame == 500)] });
        Assert.Same(broken, SlopeAugmentation.Incline(broken, 1, new Random(1)));
    }
}
