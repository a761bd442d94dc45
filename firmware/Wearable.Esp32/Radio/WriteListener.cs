using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Wearable.Pod.Diagnostics;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Esp32.Radio;

/// <summary>Queues and answers each write. The stack waits for the answer, even to a write without response.</summary>
internal sealed class WriteListener
{
    private readonly CommandQueue _queue;
    private readonly IClock _clock;
    private readonly ErrorReport _errors;

    /// <summary>One for each length, since the library reads only whole arrays.</summary>
    private readonly byte[][] _buffers = new byte[Gatt.PacketBytes + 1][];

    public WriteListener(CommandQueue queue, IClock clock, ErrorReport errors)
    {
        _queue = queue;
        _clock = clock;
        _errors = errors;
        for (int length = 1; length <= Gatt.PacketBytes; length++)
        {
            _buffers[length] = new byte[length];
        }
    }

    public void OnWriteRequested(GattLocalCharacteristic sender, GattWriteRequestedEventArgs write)
    {
        try
        {
            long arrivalMicroseconds = _clock.Microseconds();
            Answer(write.GetRequest(), arrivalMicroseconds);
        }
        catch (Exception error)
        {
            // An exception would end the thread that delivers all events. The stack refuses the write after 2 s.
            _errors.Print("while taking a write", error);
        }
    }

    private void Answer(GattWriteRequest request, long arrivalMicroseconds)
    {
        int length = (int)request.Value.Length;
        if (length == 0)
        {
            // A write that the stack has given up on also looks empty, and answering one leaves the firmware's event mutex
            // locked until a restart. Left alone, a truly empty write gets the stack's own error after 2 s.
            return;
        }

        if (length > Gatt.PacketBytes)
        {
            request.RespondWithProtocolError(GattProtocolError.InvalidAttributeValueLength);
            return;
        }

        byte[] command = _buffers[length];
        DataReader.FromBuffer(request.Value).ReadBytes(command);
        if (_queue.Add(command, arrivalMicroseconds))
        {
            request.Respond();
        }
        else
        {
            request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
        }
    }
}
