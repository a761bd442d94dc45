using Wearable.Core;
using Wearable.Core.Leg;
using Wearable.Core.Signals;
using Wearable.Core.Tables;
using Wearable.Pod.Models;
using Wearable.Recordings;
using Wearable.Training.Examples;
using Wearable.Training.Forms;

namespace Wearable.Tests.Core;

/// <summary>A new gait or form of model fails here until each table has its row.</summary>
public class GaitProfileTests
{
    private static readonly Gait[] Gaits = Enum.GetValues<Gait>();

    [Fact]
    public void EachGaitHasItsProfileAndItsRulesForALeg()
    {
        Assert.Equal(Gaits.Select(gait => (gait, Names.Of(gait))), GaitProfile.All.Select(each => (each.Gait, each.Name)));
        Assert.Equal(Gaits.Length, LegGait.All(new LegSegment(new SignalHistory()), isFoot: false).Length);
    }

    [Fact]
    public void EachSiteAndGaitHasAShippedModelAndARecipeWithinItsWindow() => Assert.All(
        from site in PodSites.All from gait in Gaits select (site, gait),
        each =>
        {
            (Site site, Gait gait) = each;
            Assert.NotNull(TableReader.Read(ModelStore.Shipped(site, gait)).Choose(site, gait, Channels.All));
            Assert.All(
                Recipes.Of(site, gait).BinEdgesDeg.SelectMany(edges => edges),
                edgeDeg => Assert.InRange(edgeDeg, StepWindow.StartDeg, StepWindow.EndDeg(site, gait)));
        });

    [Fact]
    public void EachFormStandsAtItsCodeAndHasATrainer()
    {
        Assert.Equal(Enumerable.Range(0, ModelForms.All.Length), ModelForms.All.Select(form => form.Code));
        Assert.Equal(ModelForms.All.Select(form => form.Code), FormTrainers.All.Select(trainer => trainer.Code));
    }
}
