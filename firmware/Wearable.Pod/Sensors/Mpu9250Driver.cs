using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>The MPU-9250, and the 6500 and 9255 that are sold as it. Registers are from its register map, revision 1.4.</summary>
internal sealed class Mpu9250Driver(IBus bus, IClock clock) : ImuDriver
{
    private const int Identity = 0x75, Power = 0x6B, InterruptStatus = 0x3A, FifoCount = 0x72, FifoData = 0x74;
    private const int OverflowBit = 0x10;
    private const int FrameBytes = 12, FifoBytes = 512;

    // Lower this, to a multiple of a frame, if a board's I2C fails on long reads.
    private const int BurstBytes = 10 * FrameBytes;

    private static readonly byte[] Configuration =
    [
        Power, 0x01, // the gyroscope's clock, which is steadier than the internal one
        0x6C, 0x00, // all axes on
        0x1A, 0x43, // gyroscope filter 41 Hz; a full FIFO refuses new bytes
        0x19, 9, // 1000 Hz / (1 + 9)
        0x1B, 0x18, // ±2000 °/s
        0x1C, 0x18, // ±16 g
        0x1D, 0x03, // accelerometer filter 41 Hz
        0x38, OverflowBit,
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

    private readonly Registers _registers = new(bus);
    private readonly byte[] _fifo = new byte[FifoBytes];

    public override bool Detect()
    {
        // The gyroscope's delay. Two revisions of the register map put the accelerometer's at 4.9 and 11.8 ms.
        DelayMicroseconds = 5900;
        for (_registers.Address = 0x68; _registers.Address <= 0x69; _registers.Address++)
        {
            int identity = _registers.Get(Identity);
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
        if (!_registers.Set(Power, 0x80))
        {
            return Fail(SensorFault.Transfer);
        }

        clock.Sleep(110);
        if (!_registers.Set(Configuration))
        {
            return Fail(SensorFault.Transfer);
        }

        for (int at = 0; at < Configuration.Length; at += 2)
        {
            if (_registers.Get(Configuration[at]) != Configuration[at + 1])
            {
                return Fail(SensorFault.Configuration);
            }
        }

        // The gyroscope needs 35 ms before its samples are good.
        clock.Sleep(50);
        return RestartFifo() || Fail(SensorFault.Transfer);
    }

    public override int Read(short[] frames, int at)
    {
        Registers registers = _registers;
        byte[] fifo = _fifo;
        CountedMicroseconds = clock.Microseconds();
        if (!registers.Read(FifoCount, 2))
        {
            return Recover(SensorFault.Transfer);
        }

        int waiting = registers.Buffer[0] << 8 | registers.Buffer[1];
        if (waiting >= FifoBytes)
        {
            return Recover(SensorFault.Overflow);
        }

        int length = waiting - waiting % FrameBytes;
        for (int done = 0; done < length; done += BurstBytes)
        {
            if (!bus.Read(registers.Address, FifoData, fifo, done, length - done < BurstBytes ? length - done : BurstBytes))
            {
                return Recover(SensorFault.Transfer);
            }
        }

        // Asked last, so that it also covers an overflow during the reads. 512 is no multiple of 12: one splits a frame.
        int status = registers.Get(InterruptStatus);
        if (status < 0 || (status & OverflowBit) != 0)
        {
            return Recover(status < 0 ? SensorFault.Transfer : SensorFault.Overflow);
        }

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

    public override bool ArmWakeOnMotion()
    {
        if (!_registers.Set(WakeOnMotion))
        {
            return false;
        }

        // The first comparison may be with a stale sample. Reading the status lowers the pin again.
        clock.Sleep(300);
        return _registers.Get(InterruptStatus) >= 0;
    }

    public override void PowerDown() => _registers.Set(Power, 0x40);

    // After a failed transfer nobody knows how many bytes left the FIFO, so its frames can no longer be told apart.
    private int Recover(SensorFault fault)
    {
        Fault = fault;
        return RestartFifo() ? Interrupted : Broken;
    }

    private bool RestartFifo() => _registers.Set(FifoRestart) && _registers.Get(InterruptStatus) >= 0;
}
