using Wearable.Coaching;
using Wearable.Coaching.Storage;
using Wearable.Core.Signals;
using Wearable.Simulation.Athletes;

namespace Wearable.VirtualSquad;

/// <summary>Simulated athletes on virtual pods. One tires, one leaves range now and then, and one's battery is low.</summary>
internal sealed class DemoSquad
{
    /// <summary>The demo begins this far in the past and hurries to the present, by when there is a drift to see.</summary>
    public const double HeadStartS = 130;

    public const int TiringLane = 2;

    private const double TiresAfterS = 70, RoundS = 100, AwayFromS = 50, AwayS = 12;
    private const int WanderingLane = 4, FlatLane = 3;

    private static readonly (double SpeedMps, Site[] Sites)[] Lanes =
    [
        (3.9, [Site.Sacrum, Site.LeftShank, Site.RightShank]),
        (3.5, [Site.Sacrum, Site.LeftShank, Site.RightShank]),
        (3.35, [Site.Sacrum]),
        (3.1, [Site.Sacrum]),
        (3.65, [Site.Sacrum]),
        (3.3, [Site.LeftShank, Site.RightShank]),
    ];

    private readonly List<VirtualLink> _wandering = [];
    private readonly double _startS;

    public DemoSquad(Squad squad, double nowS)
    {
        _startS = nowS;
        for (int lane = 1; lane <= Lanes.Length; lane++)
        {
            (double speedMps, Site[] sites) = Lanes[lane - 1];
            var body = new SimulatedAthlete(
                SimulatedRunner.Draw(new Random(lane + 1)), speedMps, lane,
                lane == TiringLane ? TiresAfterS : double.PositiveInfinity);
            Athlete athlete = squad.AddAthlete($"Lane {lane}", Origin.Simulated);
            foreach (Site site in sites)
            {
                VirtualLink link = VirtualPods.Add(squad, athlete, site, body.At(site), nowS);
                link.Pod.Board.ChargePercent = lane == FlatLane ? 14 : 98 - 7 * lane - 2 * (int)site;
                _wandering.AddRange(lane == WanderingLane ? [link] : []);
            }
        }
    }

    public void Tick(double nowS) =>
        _wandering.ForEach(link => link.IsInRange = (nowS - _startS) % RoundS is < AwayFromS or > AwayFromS + AwayS);
}
