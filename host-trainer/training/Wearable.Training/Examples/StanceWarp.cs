using Wearable.Core;
using Wearable.DataSets.References;
using Wearable.Recordings.Signals;
using Wearable.Recordings.Streams;

namespace Wearable.Training.Examples;

/// <summary>Bends a run's time: each stance is stretched at the cost of the flight after it, and the whole is hastened.</summary>
internal sealed class StanceWarp
{
    private const double LeastFlightS = 0.015, MarginS = 10;

    private readonly double _startS;

    // For each new sample, the old time that it shows.
    private readonly double[] _sourcesS;

    public StanceWarp(ImuStream stream, IReadOnlyList<Contact> contacts, double stanceGain, double tempo)
    {
        _startS = stream.StartS;
        double endS = stream.TimeS(stream.Count - 1);
        Contacts = [.. contacts.Select((contact, index) => contact with
        {
            ContactS = Hasten(contact.ContactS),
            ToeOffS = Hasten(Math.Min(
                double.Lerp(contact.ContactS, contact.ToeOffS, stanceGain),
                Math.Max(contact.ToeOffS, (contacts.ElementAtOrDefault(index + 1)?.ContactS ?? endS + MarginS) - LeastFlightS))),
        })];
        ForceGain = (float)(StanceS(contacts) / (tempo * StanceS(Contacts)));
        double[] oldS = [_startS - MarginS, .. Events(contacts), endS + MarginS];
        double[] newS = [Hasten(oldS[0]), .. Events(Contacts), Hasten(oldS[^1])];
        _sourcesS = new double[(int)(stream.Count / tempo)];
        for (int sample = 0, knot = 0; sample < Count; sample++)
        {
            while (knot + 2 < newS.Length && newS[knot + 1] <= stream.TimeS(sample))
            {
                knot++;
            }

            double share = (stream.TimeS(sample) - newS[knot]) / Math.Max(1e-9, newS[knot + 1] - newS[knot]);
            _sourcesS[sample] = Math.Clamp(double.Lerp(oldS[knot], oldS[knot + 1], share), _startS, endS);
        }

        double Hasten(double timeS) => _startS + (timeS - _startS) / tempo;
    }

    public IReadOnlyList<Contact> Contacts { get; }

    /// <summary>A longer stance bears the same weight with less force.</summary>
    public float ForceGain { get; }

    public int Count => _sourcesS.Length;

    public float[] Apply(float[] values, float gain)
    {
        var signal = new EvenSignal(_startS, Imu.RateHz, values);
        return Array.ConvertAll(_sourcesS, timeS => gain * signal.At(timeS));
    }

    private static double StanceS(IEnumerable<Contact> contacts) => contacts.Sum(contact => contact.ToeOffS - contact.ContactS);

    private static IEnumerable<double> Events(IEnumerable<Contact> contacts) =>
        contacts.SelectMany(contact => new[] { contact.ContactS, contact.ToeOffS });
}
