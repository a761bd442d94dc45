using Wearable.Core;
using Wearable.Core.Models;
using Wearable.Core.Signals;
using Wearable.DataSets;

namespace Wearable.Training.Examples;

/// <summary>What differs in training from one site and gait to another. A shank and a foot have the same recipe.</summary>
internal static class Recipes
{
    // Bins are narrowest round the landing, where the force changes fastest. A walking heel strike is a jolt that markers
    // smooth away, so events learned from them miss on a worn sensor.
    private static readonly Dictionary<Gait, (Recipe Sacrum, Recipe Leg)> ByGait = new()
    {
        [Gait.Run] = (
            Sacrum: new()
            {
                Curves = (-160, 220, 10),
                BinEdgesDeg =
                [
                    Even(-200, 220, 84),
                    Even(-180, 180, 60),
                    [-200, .. Even(-160, 20, 20), 60, 120, 220],
                    [-260, -200, -160, .. Even(-140, -20, 10), .. Even(0, 120, 20), 150, 185, 220],
                ],
                AccelerationGains = (0.5f, 1),
                Calmness = 1,
                AnchorLagPeriods = 0.28,

                // These copies stray the furthest, and more of them cost accuracy on the level.
                Augmentations = 1,
                SimulatesSlopes = true,
                LearnsEventsFromMarkers = true,
                ScoredDeg = 360,
                Speed = SpeedRecipe.FromFeatures,
            },
            Leg: new()
            {
                Curves = (-60, 340, 10),
                BinEdgesDeg =
                [
                    [-240, -140, -80, .. Even(-40, 80, 20), .. Even(120, 360, 40)],
                    [-40, 20, 80, 180, 300],
                    [-200, -100, .. Even(-40, 80, 15), .. Even(110, 350, 40)],
                    [-200, -100, .. Even(-40, 80, 15), .. Even(110, 350, 40)],
                ],
                AccelerationGains = (0.25f, 0.25f),
                Calmness = 1,
                AnchorLagPeriods = 0,
                Augmentations = 2,
                LearnsEventsFromMarkers = true,
                ScoredDeg = 360,
                Speed = SpeedRecipe.FromIntegration,
            }),
        [Gait.Walk] = (
            Sacrum: new()
            {
                Curves = (-120, 440, 14),
                BinEdgesDeg = [Even(-200, 440, 80), Even(-200, 440, 80), Even(-160, 440, 30), Even(-160, 440, 25)],
                AccelerationGains = (0.5f, 1),
                Calmness = 3,
                AnchorLagPeriods = 0.17,
                Augmentations = 2,
                LearnsEventsFromMarkers = false,
                ScoredDeg = 450,
                Speed = SpeedRecipe.FromCues,
            },
            Leg: new()
            {
                Curves = (-60, 556, 14),
                BinEdgesDeg =
                    [[-200, -100, .. Even(-40, 520, 40)], Even(-40, 520, 140), Even(-100, 500, 40), Even(-100, 500, 40)],
                AccelerationGains = (0.25f, 0.25f),
                Calmness = 3,
                AnchorLagPeriods = 0,
                Augmentations = 2,
                LearnsEventsFromMarkers = false,
                ScoredDeg = 450,
                Speed = SpeedRecipe.FromIntegration,
            }),
    };

    public static Recipe Of(Site site, Gait gait) => site == Site.Sacrum ? ByGait[gait].Sacrum : ByGait[gait].Leg;

    public static Recipe Of(ModelLayout layout) => Of(layout.Site, layout.Gait);

    public static Recipe Of(Trial trial) => Of(trial.Stream.Site, trial.Gait);

    public static short[] Even(int firstDeg, int lastDeg, int spacingDeg) =>
        [.. Enumerable.Range(0, (lastDeg - firstDeg) / spacingDeg + 1).Select(index => (short)(firstDeg + index * spacingDeg))];
}
