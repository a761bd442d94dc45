using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.Networks.Pinn.Body;
using Wearable.Recordings;
using Wearable.Training.Fitting;
using static TorchSharp.torch;

namespace Wearable.Networks.Pinn;

/// <summary>Where the sensors sit: one place and tilt each for all the training trials, learned beside the network.</summary>
internal sealed class Placement : nn.Module
{
    // In body heights. The trunk's is short, since its sensor would otherwise wander off to mimic the twist of the pelvis.
    private const double TrunkReach = 0.05, LegReach = 0.1, MostTiltRad = 0.5;

    // Looked up by name, since a move to the GPU replaces a module's tensors.
    private const string ShiftsName = "shifts", TiltsName = "tilts", ReachesName = "reaches";

    private readonly IReadOnlyList<Site> _sites;
    private readonly bool _fitsPlaces, _fitsTilts;

    public Placement(IReadOnlyList<Site> sites, bool fitsPlaces, bool fitsTilts)
        : base("placement")
    {
        (_sites, _fitsPlaces, _fitsTilts, Usual) = (sites, fitsPlaces, fitsTilts, [.. sites.Select(UsualAt)]);
        float[] reaches = [.. Usual.Select(point => (float)(point.Segment == BodySegment.Trunk ? TrunkReach : LegReach))];
        register_parameter(ReachesName, nn.Parameter(tensor(reaches).unsqueeze(1), requires_grad: false));
        register_parameter(ShiftsName, nn.Parameter(zeros(2, sites.Count, 1), fitsPlaces));
        register_parameter(TiltsName, nn.Parameter(zeros(sites.Count, 1), fitsTilts));
    }

    public BodyPoint[] Usual { get; }

    /// <summary>From the usual places, in body heights.</summary>
    public Planar Shifts => Planar.Of((get_parameter(ShiftsName)!.tanh() * get_parameter(ReachesName)!).flatten(0, 1));

    public Tensor TiltsRad => get_parameter(TiltsName)!.tanh() * MostTiltRad;

    /// <summary>What was fitted, by name: from the joint that each segment hangs on, for a body of this height.</summary>
    public IEnumerable<KeyValuePair<string, double>> Fitted(double heightM)
    {
        float[] ahead = Values(Shifts.X), above = Values(Shifts.Z), tiltsRad = Values(TiltsRad);
        foreach ((int index, Site site) in _sites.Index())
        {
            if (_fitsPlaces)
            {
                yield return new($"{Names.Of(site)}_ahead_m", Metres(Usual[index].Ahead + ahead[index]));
                yield return new($"{Names.Of(site)}_above_m", Metres(Usual[index].Above + above[index]));
            }

            if (_fitsTilts)
            {
                yield return new($"{Names.Of(site)}_tilt_deg", Math.Round(double.RadiansToDegrees(tiltsRad[index]), 1) + 0);
            }
        }

        // Adding zero drops the sign of a negative zero.
        double Metres(double heights) => Math.Round(heights * heightM, 3) + 0;
        static float[] Values(Tensor values) => Network.Values(values.detach().cpu());
    }

    // Behind the pelvis, between the shoulder blades, halfway down the thigh, low on the shank, and on the instep.
    private static BodyPoint UsualAt(Site site)
    {
        int right = Sites.SideOf(site) == Side.Right ? 1 : 0;
        return Sites.Unsided(site) switch
        {
            Site.Sacrum => new(BodySegment.Trunk, -0.065, 0.05),
            Site.Trunk => new(BodySegment.Trunk, -0.06, 0.25),
            Site.LeftThigh => new(BodySegment.LeftThigh + right, 0, -0.13),
            Site.LeftShank => new(BodySegment.LeftShank + right, 0, -0.16),
            _ => new(BodySegment.LeftFoot + right, 0.035, 0),
        };
    }
}
