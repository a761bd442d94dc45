using Wearable.Pod.Ports;
using Wearable.Pod.Sensors;

namespace Wearable.Pod.Power;

/// <summary>
/// The M5StickS3's power chip. Its pin 4 watches the sensor's interrupt, and its pin 1 pulls the wake pin low at any
/// change. Registers are from M5Stack's manual, version 1.9.
/// </summary>
internal sealed class M5Pm1 : Supply
{
    private const int Address = 0x6E, Identity = 0x00, Rails = 0x06, BusMode = 0x09, Cell = 0x22;
    private const int FastAndNeverAsleep = 0x10, ChargingBit = 0x01, ProcessorBit = 0x02, SensorBit = 0x04, LedBit = 0x10;
    private const int Tries = 4, PauseMilliseconds = 50;

    // The chip outlives our resets, so this also undoes what other firmware may have left.
    private static readonly byte[] Configuration =
    [
        0x0A, 0x00, // no watchdog
        0x43, 0x0F, // of the pins, only the sensor's interrupts
        0x44, 0x3F, // not the coming and going of USB
        0x45, 0x07, // nor the chip's own button
        0x11, 0x00, // the rails of the display and the amplifier off
        0x13, 0x11, // pins 1 to 3 and the LED push-pull: the wake line has no resistor
        0x10, 0x0E, // pins 1 to 3 are outputs
        0x17, 0x00, // pin 4 is a plain input
        0x16, 0x04, // pin 1 signals the interrupts
    ];

    private static readonly byte[] ClearEvents = [0x05, 0x00, 0x40, 0x00, 0x41, 0x00, 0x42, 0x00];

    private readonly IBus _bus;
    private readonly IClock _clock;
    private readonly Registers _registers;
    private bool _isStarted;

    public M5Pm1(IBus bus, IClock clock)
    {
        _bus = bus;
        _clock = clock;
        _registers = new Registers(bus) { Address = Address };

        // An assumption: the chip measures against a reference of its own, whose error is not published.
        ErrorPercent = 3;
        for (int tries = 1; !Start() && tries < Tries; tries++)
        {
            clock.Sleep(PauseMilliseconds);
        }
    }

    public override int CellMillivolts() =>
        (_isStarted || Start()) && _registers.Read(Cell, 2) ? Bytes.UInt16(_registers.Buffer, 0) : -1;

    public override void SetLed(bool isLit)
    {
        if (_isStarted)
        {
            SetRails(isLit);
        }
    }

    // Readying the sensor has moved its pin, which the chip took for motion.
    public override bool ArmWaking()
    {
        for (int tries = 0; tries < Tries; tries++)
        {
            if (Start() && _registers.Set(ClearEvents))
            {
                return true;
            }

            _clock.Sleep(PauseMilliseconds);
        }

        return false;
    }

    private bool Start()
    {
        // Until it is told otherwise the chip follows only a slow bus. If it sleeps, the first transfer merely wakes it.
        _bus.SetSlow(true);
        bool isFound = _registers.Read(Identity, 2) && Bytes.UInt16(_registers.Buffer, 0) == 0x2050
            && _registers.Set(BusMode, FastAndNeverAsleep);
        _bus.SetSlow(false);
        if (isFound)
        {
            _clock.Sleep(20);
        }

        _isStarted = isFound && _registers.Set(Configuration) && SetRails(isLedLit: false);
        return _isStarted;
    }

    // Written whole, never from a reading: one wrong bit there would switch the processor off.
    private bool SetRails(bool isLedLit) =>
        _registers.Set(Rails, ChargingBit | ProcessorBit | SensorBit | (isLedLit ? LedBit : 0));
}
