using System.Buffers.Binary;

namespace Wearable.Simulation.Chips;

/// <summary>The BHI160's parameter pages. Both methods return false for a parameter that is not simulated.</summary>
internal sealed class Bhi160Parameters(Bhi160Sensors sensors, Bhi160Transfer transfer)
{
    private const int SystemPage = 1, SensorPage = 3;
    private const int MetaEvents = 1, FifoControl = 2, WakeUpMetaEvents = 29, PhysicalStatus = 31, FirstConfiguration = 64;

    public bool Read(int page, int number, Span<byte> reply)
    {
        switch (page, number)
        {
            case (SystemPage, MetaEvents or WakeUpMetaEvents):
                BinaryPrimitives.WriteUInt64LittleEndian(reply, FifoOf(number).MetaEventControl);
                return true;
            case (SystemPage, FifoControl):
                BinaryPrimitives.WriteUInt16LittleEndian(reply, (ushort)transfer.WakeUp.WatermarkBytes);
                BinaryPrimitives.WriteUInt16LittleEndian(reply[2..], Bhi160Events.CapacityBytes);
                BinaryPrimitives.WriteUInt16LittleEndian(reply[4..], (ushort)transfer.Ordinary.WatermarkBytes);
                BinaryPrimitives.WriteUInt16LittleEndian(reply[6..], Bhi160Events.CapacityBytes);
                return true;
            case (SystemPage, PhysicalStatus):
                sensors.ReadPhysicalStatus(reply);
                return true;
            case (SensorPage, > FirstConfiguration):
                sensors.ReadConfiguration(number - FirstConfiguration, reply);
                return true;
            default:
                return false;
        }
    }

    public bool Write(int page, int number, ReadOnlySpan<byte> request, int largestRangeG, long ticks)
    {
        switch (page, number)
        {
            case (SystemPage, MetaEvents or WakeUpMetaEvents):
                FifoOf(number).MetaEventControl = BinaryPrimitives.ReadUInt64LittleEndian(request);
                return true;
            case (SystemPage, FifoControl):
                transfer.WakeUp.WatermarkBytes = BinaryPrimitives.ReadUInt16LittleEndian(request);
                transfer.Ordinary.WatermarkBytes = BinaryPrimitives.ReadUInt16LittleEndian(request[4..]);
                return true;
            case (SensorPage, > FirstConfiguration):
                sensors.Configure(number - FirstConfiguration, request, largestRangeG, ticks);
                return true;
            default:
                return false;
        }
    }

    private Bhi160Events FifoOf(int number) => number == MetaEvents ? transfer.Ordinary : transfer.WakeUp;
}
