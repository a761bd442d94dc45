using Wearable.Pod.Log;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Serving;

/// <summary>Sends new steps as they come and, with the room that is left, the older ones that the client has asked for.</summary>
internal sealed class StepSender(StepLog log, Outbox outbox, Access access)
{
    public bool IsFetching, SendsEmbeddings;

    private const int EmbeddingPart = -1;

    private readonly byte[] _record = new byte[StepCoding.LoggedLength];
    private int _nextPart = StepCoding.Parts;
    private int _nextLive, _nextFetched, _fetchEnd;

    /// <summary>A new client gets steps from now on, and asks for any others.</summary>
    public void Restart()
    {
        _nextPart = StepCoding.Parts;
        _nextLive = log.Next;
        IsFetching = SendsEmbeddings = false;
    }

    public void Fetch(int first, int end)
    {
        _nextFetched = first;
        _fetchEnd = end < log.Next ? end : log.Next;
        IsFetching = true;
    }

    /// <summary>Returns whether every new step has gone out.</summary>
    public bool SendLive()
    {
        while (SendParts())
        {
            if (_nextLive == log.Next)
            {
                return true;
            }

            _nextLive = _nextLive < log.First ? log.First : _nextLive;
            log.Copy(_nextLive++, _record);
            _nextPart = SendsEmbeddings ? EmbeddingPart : 0;
        }

        return false;
    }

    public void SendFetched()
    {
        while (IsFetching && SendParts() && outbox.Allowance > 0)
        {
            int sequence = _nextFetched;
            if (sequence >= _fetchEnd)
            {
                IsFetching = false;
                outbox.PostReply((int)CommandKind.Fetch, Outcome.Done, _fetchEnd);
            }
            else if (sequence >= log.First)
            {
                log.Copy(_nextFetched++, _record);
                _nextPart = SendsEmbeddings ? EmbeddingPart : 0;
            }
            else
            {
                TakeFromArchive(sequence);
            }
        }
    }

    private void TakeFromArchive(int sequence)
    {
        int held = log.Archive.NextHeld(sequence);
        bool isFromEarlierStart = sequence < log.Journal.FirstSequence;
        if (held > sequence)
        {
            SendMissing(held < log.First ? held : log.First, Outcome.Gone);
        }
        else if (isFromEarlierStart && !access.IsArchiveOpen)
        {
            SendMissing(log.Journal.FirstSequence, Outcome.Locked);
        }
        else if (log.Archive.Read(sequence, _record))
        {
            access.BeganOnArchive |= isFromEarlierStart;
            _nextFetched++;
            _nextPart = SendsEmbeddings ? EmbeddingPart : 0;
        }
        else
        {
            SendMissing(sequence + 1, Outcome.Gone);
        }
    }

    private void SendMissing(int end, Outcome reason)
    {
        end = end < _fetchEnd ? end : _fetchEnd;
        byte[] packet = outbox.Packet;
        packet[0] = (byte)PacketKind.Missing;
        Bytes.Put32(packet, 1, _nextFetched);
        Bytes.Put32(packet, 5, end);
        packet[9] = (byte)reason;
        if (outbox.Send(10))
        {
            _nextFetched = end;
        }
    }

    // Returns whether the record has gone out whole.
    private bool SendParts()
    {
        byte[] packet = outbox.Packet, record = _record;
        for (int part; (part = _nextPart) < StepCoding.Parts; _nextPart = part + 1)
        {
            int from = part == EmbeddingPart ? StepCoding.Length : part * StepCoding.PartBytes;
            packet[0] = (byte)(part == EmbeddingPart ? (int)PacketKind.Embedding : (int)PacketKind.StepPart + part);
            packet[1] = record[0];
            System.Array.Copy(record, from, packet, 2, StepCoding.PartBytes);
            if (!outbox.Send(Gatt.PacketBytes))
            {
                return false;
            }
        }

        return true;
    }
}
