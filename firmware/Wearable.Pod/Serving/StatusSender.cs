using Wearable.Pod.Log;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Serving;

/// <summary>Tells the client where the log stands and how the pod is doing.</summary>
internal sealed class StatusSender(StepLog log, Sampler sampler, Outbox outbox)
{
    public bool SendStatus(PodState state, int batteryPercent)
    {
        byte[] packet = outbox.Packet;
        packet[0] = (byte)PacketKind.Status;
        packet[1] = Gatt.ProtocolVersion;
        packet[2] = (byte)state;
        packet[3] = (byte)batteryPercent;
        Bytes.Put16(packet, 4, log.Journal.ClockEpoch);
        Bytes.Put32(packet, 6, log.Oldest());
        Bytes.Put32(packet, 10, log.Journal.FirstSequence);
        Bytes.Put32(packet, 14, log.Next);
        Bytes.Put16(packet, 18, log.Journal.Identity);
        return outbox.Send(20);
    }

    public bool SendHealth()
    {
        const double Nominal = SampleClock.NominalMicroseconds;
        byte[] packet = outbox.Packet;
        packet[0] = (byte)PacketKind.Health;
        packet[1] = (byte)((int)sampler.Kind | (int)sampler.LastFault << 4);
        Bytes.Put16(packet, 2, (int)((Nominal / sampler.Clock.PeriodMicroseconds - 1) * 1e5));
        Bytes.Put32(packet, 4, sampler.LostSamples);
        Bytes.Put16(packet, 8, sampler.FaultCount);
        Bytes.Put32(packet, 10, log.Journal.OverflowedSteps);
        Bytes.Put32(packet, 14, log.Journal.CrashedSteps);
        packet[18] = (byte)log.Journal.Errors;
        packet[19] = (byte)outbox.Failures;
        return outbox.Send(20);
    }
}
