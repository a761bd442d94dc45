using Wearable.Core;
using Wearable.Pod.Protocol;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Serving;

/// <summary>
/// Sends the sensor's own counts, a frame to a packet, for recording training data. What finds no room is dropped.
/// </summary>
internal static class RawSender
{
    public static void Send(Sampler sampler, int count, Outbox outbox)
    {
        byte[] packet = outbox.Packet;
        short[] frames = sampler.Frames;
        int sample = sampler.Clock.Count - count, from = Sampler.FirstFrame * Imu.FrameLength;
        packet[0] = (byte)PacketKind.RawSample;
        Bytes.Put16(packet, 1, sample);
        Bytes.Put32(packet, 3, (int)(sampler.MicrosecondsAt(sample) / StepCoding.TickMicroseconds));
        for (int frame = 0; frame < count; frame++, from += Imu.FrameLength)
        {
            // Written out, since this runs for every sample and a loop or a call would double its cost.
            int x = frames[from], y = frames[from + 1], z = frames[from + 2];
            int aboutX = frames[from + 3], aboutY = frames[from + 4], aboutZ = frames[from + 5];
            packet[7] = (byte)x;
            packet[8] = (byte)(x >> 8);
            packet[9] = (byte)y;
            packet[10] = (byte)(y >> 8);
            packet[11] = (byte)z;
            packet[12] = (byte)(z >> 8);
            packet[13] = (byte)aboutX;
            packet[14] = (byte)(aboutX >> 8);
            packet[15] = (byte)aboutY;
            packet[16] = (byte)(aboutY >> 8);
            packet[17] = (byte)aboutZ;
            packet[18] = (byte)(aboutZ >> 8);
            packet[19] = (byte)frame;
            if (!outbox.Send(20))
            {
                return;
            }
        }
    }
}
