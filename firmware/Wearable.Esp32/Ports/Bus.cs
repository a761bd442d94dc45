using System;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using Wearable.Pod.Boards;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;

namespace Wearable.Esp32.Ports;

/// <summary>The library returns a status for a missing acknowledgement or a time-out, and else throws.</summary>
internal sealed class Bus : IBus
{
    private const int BusNumber = 1;
    private const int Addresses = 128;
    private const int MostWrittenBytes = 32;

    private readonly ErrorReport _errors;
    private readonly I2cDevice?[] _devices = new I2cDevice?[Addresses];
    private readonly byte[] _outgoing = new byte[1 + MostWrittenBytes];
    private I2cBusSpeed _speed = I2cBusSpeed.FastMode;

    public Bus(Wiring wiring, ErrorReport errors)
    {
        _errors = errors;

        // The ESP32-S3 has no default I2C pins.
        Configuration.SetPinFunction(wiring.DataPin, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(wiring.ClockPin, DeviceFunction.I2C1_CLOCK);
    }

    /// <summary>Opened at first use and kept. Callers must not dispose of it.</summary>
    public I2cDevice Device(int address) =>
        _devices[address] ??= I2cDevice.Create(new I2cConnectionSettings(BusNumber, address, _speed));

    // The whole bus takes the speed of the device that was opened last, so all are opened afresh.
    public void SetSlow(bool isSlow)
    {
        _speed = isSlow ? I2cBusSpeed.StandardMode : I2cBusSpeed.FastMode;
        for (int address = 0; address < Addresses; address++)
        {
            _devices[address]?.Dispose();
            _devices[address] = null;
        }
    }

    public bool Read(int address, int register, byte[] buffer, int offset, int count)
    {
        try
        {
            _outgoing[0] = (byte)register;

            // Keeping the spans would save nothing: the interpreter copies a struct to the heap to pass it.
            return Device(address).WriteRead(new SpanByte(_outgoing, 0, 1), new SpanByte(buffer, offset, count)).Status
                == I2cTransferStatus.FullTransfer;
        }
        catch (Exception error)
        {
            _errors.Print("on the I2C bus", error);
            return false;
        }
    }

    public bool Write(int address, int register, byte[] buffer, int offset, int count)
    {
        try
        {
            _outgoing[0] = (byte)register;
            Array.Copy(buffer, offset, _outgoing, 1, count);
            return Device(address).Write(new SpanByte(_outgoing, 0, 1 + count)).Status == I2cTransferStatus.FullTransfer;
        }
        catch (Exception error)
        {
            _errors.Print("on the I2C bus", error);
            return false;
        }
    }
}
