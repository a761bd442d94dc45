using System.Numerics;
using Wearable.Core;
using Wearable.Recordings.Signals;

namespace Wearable.Import.Markers;

/// <summary>What a single plate does to the foot on it, by marker frame, in the lab's axes and filtered like the leg.</summary>
/// <param name="Moment">About the lab's origin.</param>
internal sealed record FootContact(Vector3[] Force, Vector3[] Moment)
{
    private const float FreeBw = 0.03f;

    /// <summary>Null unless it is a C3D plate with moments, whose contacts have sides and never overlap, as in running.</summary>
    /// <param name="signals">The recording's force columns.</param>
    public static Dictionary<Side, FootContact>? From(Triad plate, Dictionary<string, EvenSignal> signals, MarkerSet markers)
    {
        Triad? moment = Triad.In(plate.File).Find(triad => triad.Measure == Measure.PlateMoment);
        if (moment is null || !signals.ContainsKey("left_grf_z") || plate.File.Path != markers.Path)
        {
            return null;
        }

        float[] totalBw = signals["grf_z"].LowPass(30, order: 2).Values;
        int[] free =
        [
            .. Stretches.Where(totalBw.Length, row => totalBw[row] < FreeBw).Select(flight => (flight.Start + flight.End) / 2),
        ];
        if (free.Length == 0)
        {
            return null;
        }

        Matrix4x4 pose = plate.File.Plates[plate.Meaning.Device];
        Vector3[] InLab(Triad triad)
        {
            Vector3[] smooth = MarkerSet.LowPass([.. totalBw.Select((_, row) => triad[row])], 50, triad.SampleTimes.RateHz);
            float Zero(int axis) => (float)free.Select(row => (double)smooth[row][axis]).Median();
            Vector3 zero = new(Zero(0), Zero(1), Zero(2));
            return [.. totalBw.Select((_, row) => Vector3.TransformNormal(triad[row] - zero, pose))];
        }

        Vector3[] force = InLab(plate), moments = InLab(moment);
        float sign = Vector3.Dot(MarkerSet.Mean(force), markers.Up) < 0 ? -1 : 1;
        Vector3 centre = pose.Translation * markers.UnitM;
        return ((Side[])[Side.Left, Side.Right]).ToDictionary(side => side, side =>
        {
            float[] own = signals[Names.Column(side, Quantity.ForceZ)].Values;
            Vector3[] ByFrame(Func<int, Vector3> value)
            {
                Vector3[] smooth = MarkerSet.LowPass(
                    [.. own.Select((forceBw, row) => (forceBw == 0 ? 0 : float.IsNaN(forceBw) ? float.NaN : sign) * value(row))],
                    Leg.CutoffHz, plate.SampleTimes.RateHz);
                return
                [
                    .. Enumerable.Range(0, markers.Frames)
                        .Select(frame => smooth[(int)((long)frame * smooth.Length / markers.Frames)]),
                ];
            }

            return new FootContact(ByFrame(row => force[row]), ByFrame(row => moments[row] + Vector3.Cross(centre, force[row])));
        });
    }
}
