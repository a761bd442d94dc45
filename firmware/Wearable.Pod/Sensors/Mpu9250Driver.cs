using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>The MPU-9250, and the 6500 and 9255 that are sold as it. Registers are from its register map, revision 1.4.</summary>
internal sealed class Mpu9250Driver(IBus bus, IClock clock) : FifoDriver(bus, clock, FifoData, FifoBytes)
{
    private const int Identity = 0x75, Power = 0x6B, InterruptStatus = 0x3A, FifoCount = 0x72, FifoData = 0x74;
    private const int FifoBytes = 512;

    private static readonly byte[] Configuration =
    [
        Power, 0x01, // the gyroscope's clock, which is steadier than the internal one
        0x6C, 0x00, // all axes on
        0x1A, 0x43, // gyroscope filter 41 Hz; a full FIFO refuses new bytes
        0x19, 9, // 1000 Hz / (1 + 9)
        0x1B, 0x18, // ±2000 °/s
        0x1C, 0x18, // ±16 g
        0x1D, 0x03, // accelerometer filter 41 Hz
    ];

    // Stop filling it, empty it, enable it, fill it with acceleration and rotation.
    private static readonly byte[] FifoRestart = [0x23, 0x00, 0x6A, 0x04, 0x6A, 0x40, 0x23, 0x78];

    private static readonly byte[] WakeOnMotion =
    [
        0x23, 0x00, // FIFO off
        0x6C, 0x07, // gyroscope off
        0x1D, 0x09, // accelerometer filter bypassed, as InvenSense's driver has it at low power
        0x37, 0x20, // the pin stays high, or the pod could miss a 50 µs pulse
        0x38, 0x40, // interrupt on motion
        0x69, 0xC0, // compare each sample with the one before
        0x1F, 50, // 200 mg
        0x1E, 5, // 7.8 Hz
        Power, 0x20, // sleep between samples
    ];

    public override bool Detect()
    {
        // The gyroscope's delay. Two revisions of the register map put the accelerometer's at 4.9 and 11.8 ms.
        DelayMicroseconds = 5900;
        for (Registers.Address = 0x68; Registers.Address <= 0x69; Registers.Address++)
        {
            int identity = Registers.Get(Identity);
            Kind = identity == 0x71 ? SensorKind.Mpu9250 : identity == 0x73 ? SensorKind.Mpu9255
                : identity == 0x70 ? SensorKind.Mpu6500 : SensorKind.None;
            if (Kind != SensorKind.None)
            {
                return true;
            }
        }

        return false;
    }

    public override bool Start()
    {
        if (!Registers.Set(Power, 0x80))
        {
            return Fail(SensorFault.Transfer);
        }

        Clock.Sleep(110);
        if (!Registers.Set(Configuration))
        {
            return Fail(SensorFault.Transfer);
        }

        if (!Registers.Hold(Configuration))
        {
            return Fail(SensorFault.Configuration);
        }

        // The gyroscope needs 35 ms before its samples are good.
        Clock.Sleep(50);
        return EmptyFifo() || Fail(SensorFault.Transfer);
    }

    public override bool ArmWakeOnMotion()
    {
        if (!Registers.Set(WakeOnMotion))
        {
            return false;
        }

        // The first comparison may be with a stale sample. Reading the status lowers the pin again.
        Clock.Sleep(300);
        return Registers.Get(InterruptStatus) >= 0;
    }

    public override void PowerDown() => Registers.Set(Power, 0x40);

    protected override int WaitingBytes() => Registers.Read(FifoCount, 2) ? Registers.Buffer[0] << 8 | Registers.Buffer[1] : -1;

    protected override bool EmptyFifo() => Registers.Set(FifoRestart);

    protected override int Unpack(byte[] fifo, int length, short[] frames, int at)
    {
        for (int from = 0; from < length; from += FrameBytes, at += 6)
        {
            frames[at] = (short)(fifo[from] << 8 | fifo[from + 1]);
            frames[at + 1] = (short)(fifo[from + 2] << 8 | fifo[from + 3]);
            frames[at + 2] = (short)(fifo[from + 4] << 8 | fifo[from + 5]);
            frames[at + 3] = (short)(fifo[from + 6] << 8 | fifo[from + 7]);
            frames[at + 4] = (short)(fifo[from + 8] << 8 | fifo[from + 9]);
            frames[at + 5] = (short)(fifo[from + 10] << 8 | fifo[from + 11]);
        }

        return length / FrameBytes;
    }
}
