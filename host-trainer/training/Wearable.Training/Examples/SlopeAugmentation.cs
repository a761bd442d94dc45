using System.Numerics;
using Wearable.Core;
using Wearable.DataSets;
using Wearable.DataSets.References;
using Wearable.Recordings;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Training.Examples;

/// <summary>
/// Changes a level run, force and sacrum together, as a slope changes it. Downhill the impact grows. Uphill it fades, while
/// the steps quicken and their stances lengthen. Whatever the force gains, the body's acceleration gains too.
/// </summary>
internal sealed class SlopeAugmentation
{
    // At the steepest, downhill and uphill.
    private const double MostImpactGain = 2.5, MostStanceGain = 1.2, MostTempo = 1.2;

    // The sacrum is not the centre of mass, and how it departs from it varies with slope and runner: in size, as a log
    // deviation, and by a pitching of the pelvis once a step, which moves it up and down on a lever.
    private const double DepartureSpread = 0.5, PitchSpreadRad = 0.06, LeverM = 0.1;

    private const double ImpactHz = 8;

    private readonly ImuStream _stream;
    private readonly IReadOnlyList<Contact> _contacts;
    private readonly float[][] _counts;
    private readonly Dictionary<(Side Side, Quantity Quantity), float[]> _curves;
    private readonly Vector3 _up;

    private SlopeAugmentation(Trial trial)
    {
        _stream = trial.Stream;
        _contacts = [.. trial.Contacts.Where(contact => contact.ToeOffS > contact.ContactS)];
        _counts = _stream.Signals();
        _curves = trial.Reference.Signals.ToDictionary(
            pair => pair.Key, pair => pair.Value.Resample(_stream.StartS, Imu.RateHz, _stream.Count));
        _up = Vector3.Normalize(new Vector3(_counts[0].Average(), _counts[1].Average(), _counts[2].Average()));
    }

    /// <summary>A trial with gaps, or without the force under both feet throughout, is given back as it is.</summary>
    /// <param name="strength">1 for slopes of up to about 10°.</param>
    public static Trial Incline(Trial trial, double strength, Random random)
    {
        var simulator = new SlopeAugmentation(trial);
        if (trial.Stream.Lost.Contains(true) || simulator._contacts.Count < 2 || !float.IsFinite(simulator._up.X)
            || simulator._curves.GetValueOrDefault((Side.Unknown, Quantity.ForceZ)) is not { } forceBw
            || !Array.TrueForAll(forceBw, float.IsFinite))
        {
            return trial;
        }

        double climb = strength * random.Between(-1, 1), ascent = Math.Max(0, climb);
        simulator.ScaleImpacts(
            forceBw,
            (float)(1 - climb * (climb < 0 ? MostImpactGain - 1 : 1)),
            (float)Math.Exp(random.Normal(strength * DepartureSpread)));
        simulator.Pitch(random.Normal(strength * PitchSpreadRad), random.Normal(strength * PitchSpreadRad));
        var warp = new StanceWarp(
            simulator._stream, simulator._contacts,
            double.Lerp(1, MostStanceGain, ascent) * (1 + strength * random.Between(-0.05, 0.05)),
            double.Lerp(1, MostTempo, ascent));
        simulator.ScaleVertical(warp.ForceGain);
        return trial with
        {
            Stream = (trial.Stream with { Lost = new bool[warp.Count] })
                .With([.. simulator._counts.Select(signal => warp.Apply(signal, 1))]),
            Reference = new Reference(
                simulator._curves.ToDictionary(pair => pair.Key, pair => new EvenSignal(
                    trial.Stream.StartS, Imu.RateHz,
                    warp.Apply(pair.Value, pair.Key.Quantity < Quantity.HipAngle ? warp.ForceGain : 1))),
                warp.Contacts),
        };
    }

    private static float[] Jolts(float[] signal) =>
        [.. signal.Zip(Biquad.LowPassWithoutLag(signal, ImpactHz, Imu.RateHz, order: 2), (whole, smooth) => whole - smooth)];

    // The impact is what the first half of a stance has beyond an arch that fits the second. The impulse is kept.
    private static float[] WithImpact(float[] stanceBw, double[] shares, float gain)
    {
        double[] arch = Array.ConvertAll(shares, share => Math.Pow(Math.Max(0, double.SinPi(share)), 1.3));
        int[] late = [.. Enumerable.Range(0, shares.Length).Where(index => shares[index] > 0.5)];
        double heightBw = late.Sum(index => stanceBw[index] * arch[index])
            / (late.Sum(index => arch[index] * arch[index]) + 1e-9);
        float[] changed = [.. stanceBw.Select((forceBw, index) => (float)Math.Max(
            0, forceBw + (gain - 1) * (forceBw - heightBw * arch[index]) * Math.Clamp((0.6 - shares[index]) / 0.25, 0, 1)))];
        float scale = stanceBw.Sum() / (changed.Sum() + 1e-6f);
        return Array.ConvertAll(changed, forceBw => forceBw * scale);
    }

    private void ScaleImpacts(float[] forceBw, float gain, float departureGain)
    {
        AddUpwards(sample => -forceBw[sample] * Imu.CountsPerG);
        for (int channel = 0; channel < Imu.FrameLength; channel++)
        {
            _counts[channel] = [.. _counts[channel].Zip(Jolts(_counts[channel]), (value, jolt) => value + (gain - 1) * jolt)];
        }

        foreach (Contact contact in _contacts.Where(contact => contact.ToeOffS < _stream.TimeS(_stream.Count - 1)))
        {
            (int first, double[] shares) = Span(contact.ContactS, contact.ToeOffS);
            float[] changedBw = WithImpact(forceBw[first..(first + shares.Length)], shares, gain);
            changedBw.CopyTo(forceBw, first);
            if (_curves.TryGetValue((contact.Side, Quantity.ForceZ), out float[]? ownBw))
            {
                changedBw.CopyTo(ownBw, first);
            }
        }

        ScaleVertical(departureGain);
        AddUpwards(sample => forceBw[sample] * Imu.CountsPerG);
    }

    private void Pitch(double sineRad, double cosineRad)
    {
        double radPerS = 2 * Math.PI * (_contacts.Count - 1) / (_contacts[^1].ContactS - _contacts[0].ContactS);
        float[] extraCounts = new float[_stream.Count];
        foreach ((Contact contact, Contact next) in _contacts.Zip(_contacts.Skip(1)))
        {
            (int first, double[] shares) = Span(contact.ContactS, next.ContactS);
            foreach ((int index, (double sine, double cosine)) in shares.Select(share => double.SinCosPi(2 * share)).Index())
            {
                double upMps2 = -LeverM * radPerS * radPerS * (sineRad * sine + cosineRad * cosine);
                double degPerS = double.RadiansToDegrees(radPerS * (sineRad * cosine - cosineRad * sine));
                extraCounts[first + index] = (float)upMps2 * ImuStream.CountsPerUnit(2);
                _counts[4][first + index] += (float)degPerS * ImuStream.CountsPerUnit(4);
            }
        }

        AddUpwards(sample => extraCounts[sample]);
    }

    // The samples between two times, and how far through that time each lies.
    private (int First, double[] Shares) Span(double fromS, double toS)
    {
        int first = SampleAfter(fromS);
        return (first, [.. Enumerable.Range(first, SampleAfter(toS) - first)
            .Select(sample => (_stream.TimeS(sample) - fromS) / (toS - fromS))]);

        int SampleAfter(double timeS) => (int)Math.Clamp(Math.Ceiling((timeS - _stream.StartS) * Imu.RateHz), 0, _stream.Count);
    }

    private void ScaleVertical(float gain) =>
        AddUpwards(sample =>
            (gain - 1) * Vector3.Dot(_up, new Vector3(_counts[0][sample], _counts[1][sample], _counts[2][sample])));

    private void AddUpwards(Func<int, float> countsAt)
    {
        for (int sample = 0; sample < _stream.Count; sample++)
        {
            Vector3 extra = countsAt(sample) * _up;
            for (int axis = 0; axis < 3; axis++)
            {
                _counts[axis][sample] += extra[axis];
            }
        }
    }
}
