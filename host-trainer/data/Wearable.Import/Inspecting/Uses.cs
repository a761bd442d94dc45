using Wearable.Import.Markers;
using Wearable.Import.Timing;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Inspecting;

/// <summary>What a file is good for, in words.</summary>
internal static class Uses
{
    private const double LeastRateHz = EvenClock.LeastRateHz, GoodRateHz = 90, ShortestS = 3;

    public static List<string> Of(LabFile file, List<SensorSummary> sensors, bool hasLoadedPlate, SampleTimes timeline)
    {
        List<string> uses = [];
        bool hasForce = hasLoadedPlate || file.Channels.Exists(channel => channel.Measure == Measure.Curve);
        if (sensors.FindAll(sensor => sensor.Gravity is "included" or "restorable") is { Count: > 0 } usable)
        {
            string sites = usable.Exists(sensor => sensor.HasGyroscope)
                ? "any site"
                : "the sacrum or a shank (a foot needs a gyroscope)";
            uses.Add(
                timeline.RateHz < LeastRateHz ? $"import only: steps need at least {LeastRateHz} Hz"
                : timeline.DurationS < ShortestS && timeline.RateHz > 0
                    ? $"import only: replay needs about {ShortestS} s to settle"
                : timeline.Holes().Sum() > 0.2 * timeline.Rows ? "import only: too many samples are lost for steps"
                : $"replay at {sites}{(timeline.RateHz < GoodRateHz ? ", though its rate blunts impacts" : "")}, and training "
                    + (hasForce ? "on its own force" : "once it is joined with force"));
        }
        else if (sensors.Exists(sensor => sensor.HasGyroscope))
        {
            uses.Add("joining with the same sensor's acceleration");
        }

        if (hasForce && uses.Count == 0)
        {
            uses.Add("training, once it is joined with an IMU");
        }

        if (timeline.Problem is null
            && file.Channels.Any(channel =>
                channel.Measure == Measure.Marker && MarkerNames.SiteOf(channel.Meaning.Device) is not null))
        {
            uses.Add("synthesize, which makes virtual IMUs from its markers");
        }

        return uses;
    }

    /// <summary>The whole message for a file that gives an import nothing.</summary>
    public static string WhyUseless(LabFile file)
    {
        bool Has(Measure measure) => file.Channels.Exists(channel => channel.Measure == measure);
        return file.Path
            + (file.Channels.TrueForAll(channel => channel.SampleTimes.Rows == 0)
                && file.Channels.Exists(channel => channel.Measure != Measure.Other)
                    ? " has a header but no samples. Export the recording again."
                : Has(Measure.Unnamed)
                    ? " has only x, y and z, which show no gravity, and its name does not say what they are. If they are "
                        + $"acceleration: {file.Vendor.GravityMend}. If rotation, put \"gyroscope\" in its name."
                : Has(Measure.Marker) && !Has(Measure.Force)
                    ? " holds markers, but no acceleration or force. Use wearable synthesize."
                : Has(Measure.Force) ? " holds force plates that are never loaded. Check that it is the right trial."
                : Has(Measure.Acceleration) ? " holds nothing but zeros where acceleration should be. Export it again."
                : Has(Measure.Quaternion) || Has(Measure.Gravity) || file.Vendor.Name == "OpenSim"
                    ? " holds no acceleration or force, so there is nothing to train on or replay. Export the sensors' raw "
                        + "signals."
                : " has no column that is known as acceleration, rotation or force. Name them, as in --map \"2=acc_x (g)\"; "
                    + "wearable inspect lists them.");
    }
}
