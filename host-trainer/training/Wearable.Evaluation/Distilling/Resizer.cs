using Wearable.Core;
using Wearable.DataSets;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Evaluation.Distilling;

/// <summary>
/// Redraws a trial as the same movement by a taller or shorter athlete. Gravity does not scale, so a body that is shorter by
/// the square of some factor moves and turns faster by that factor, with the same accelerations.
/// </summary>
internal static class Resizer
{
    private const double MostTempo = 1.08;

    public static Trial Resize(Trial trial, Random random)
    {
        double tempo = Math.Pow(MostTempo, random.Between(-1, 1));
        int count = (int)((trial.Stream.Count - 1) / tempo) + 1;
        return trial.Unmeasured().With(Resized) with
        {
            Entry = trial.Entry with { SpeedMps = trial.Entry.SpeedMps / tempo, HeightM = trial.Entry.HeightM / (tempo * tempo) },
        };

        ImuStream Resized(ImuStream stream)
        {
            ImuStream retimed = stream with
            {
                Lost = [.. Enumerable.Range(0, count).Select(frame => stream.Lost[(int)Math.Round(frame * tempo)])],
                ClippedS = Array.ConvertAll(stream.ClippedS, timeS => stream.StartS + (timeS - stream.StartS) / tempo),
            };
            return retimed.With([.. stream.Signals().Select((counts, channel) => Array.ConvertAll(
                new EvenSignal(0, Imu.RateHz, counts).Resample(0, Imu.RateHz / tempo, count),
                value => channel < 3 ? value : value * (float)tempo))]);
        }
    }
}
