using Wearable.Pod.Protocol;

namespace Wearable.Link;

/// <summary>
/// Maps a pod's clock to the client's. Of recent round trips it trusts the quickest, whose two legs had the least room to
/// differ; old ones are dropped, since crystals drift by some milliseconds a minute. A sleeping pod's clock drifts far more,
/// so each start has its own trips.
/// </summary>
internal sealed class ClockAligner
{
    private const int RememberedTrips = 12, SettlingTrips = 3;
    private const double WrapS = StepDecoding.ContactWrapTicks * (StepCoding.TickMicroseconds / 1e6);

    private readonly Dictionary<(int Epoch, int FirstStep), Queue<Trip>> _tripsByStart = [];
    private Queue<Trip> _trips = [];
    private (int Epoch, int FirstStep)? _start;
    private int _token;
    private double _askedS = double.NaN;

    /// <summary>What to add to the pod's present clock. Null until this connection's first round trip.</summary>
    public double? OffsetS { get; private set; }

    /// <summary>Whether there are trips to choose from. The first of a connection is often slow, and so lopsided.</summary>
    public bool IsSettled => _trips.Count >= SettlingTrips;

    /// <summary>The pod may have slept since the last connection, and a start without steps looks like the next one.</summary>
    public void OnConnected() => (_trips, _askedS, _start, OffsetS) = ([], double.NaN, null, null);

    /// <summary>Another log uses the same epochs and numbers again.</summary>
    public void ForgetStarts() => _tripsByStart.Clear();

    public byte[] Ask(double nowS)
    {
        _askedS = nowS;
        return Commands.AskClock(_token = (_token + 1) % 256);
    }

    public void Take(ClockReply reply, double nowS)
    {
        if (reply.Token != _token || double.IsNaN(_askedS))
        {
            return;
        }

        double offsetS = (_askedS + nowS - reply.ReceivedS - reply.SentS) / 2;
        _trips.Enqueue(new Trip(nowS - _askedS - (reply.SentS - reply.ReceivedS), offsetS, reply.SentS));
        if (_trips.Count > RememberedTrips)
        {
            _trips.Dequeue();
        }

        (_askedS, OffsetS) = (double.NaN, Quickest(_trips).OffsetS);
        FileTrips();
    }

    /// <summary>Learns which start this connection's trips belong to.</summary>
    public void Take(Status status)
    {
        _start = (status.ClockEpoch, status.FirstSinceStart);
        FileTrips();
    }

    /// <summary>The step's contact on our clock. Null if its epoch's clock was never compared with ours.</summary>
    public double? ToClientS(ReceivedStep step) =>
        OffsetS is not null && step.ClockEpoch == _start?.Epoch && step.Sequence >= _start?.FirstStep
        ? Quickest(_trips).ToClientS(step.ContactS)
        : _tripsByStart
            .Where(start => start.Key.Epoch == step.ClockEpoch)
            .OrderBy(start => (start.Key.FirstStep > step.Sequence, Math.Abs((long)start.Key.FirstStep - step.Sequence)))
            .Select(start => (double?)Quickest(start.Value).ToClientS(step.ContactS))
            .FirstOrDefault();

    private static Trip Quickest(Queue<Trip> trips) => trips.MinBy(trip => trip.RoundTripS);

    private void FileTrips()
    {
        if (_start is { } start && _trips.Count > 0)
        {
            _tripsByStart[start] = _trips;
        }
    }

    private readonly record struct Trip(double RoundTripS, double OffsetS, double PodS)
    {
        public double ToClientS(double contactS) => contactS + WrapS * Math.Round((PodS - contactS) / WrapS) + OffsetS;
    }
}
