using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>Uploads Bosch's configuration file, which a BMI270 needs after every reset. The owner puts it on the pod.</summary>
internal sealed class Bmi270Configuration(IBus bus, IClock clock, IStorage storage, Registers registers)
{
    public const string FileName = "bmi270.cfg";
    public const int Length = 8192;

    private const int Status = 0x21, Control = 0x59, UploadAddress = 0x5B, UploadData = 0x5E;
    private const int Initialised = 1, Looks = 8;
    private const int BlockBytes = 512, BurstBytes = 32;

    /// <summary>Uploads and starts the file, on a chip that was just reset and is out of power save.</summary>
    public SensorFault Upload()
    {
        int length = storage.Length(FileName);
        if (length != Length)
        {
            return length == FileLength.Absent ? SensorFault.PatchMissing : SensorFault.PatchWrong;
        }

        if (!registers.Set(Control, 0))
        {
            return SensorFault.Transfer;
        }

        byte[] block = new byte[BlockBytes];
        for (int position = 0; position < Length; position += BlockBytes)
        {
            if (!storage.Read(FileName, position, block, 0, BlockBytes))
            {
                return SensorFault.PatchWrong;
            }

            if (!Send(block, position))
            {
                return SensorFault.Transfer;
            }
        }

        return registers.Set(Control, 1) ? AwaitStart() : SensorFault.Transfer;
    }

    private bool Send(byte[] block, int position)
    {
        for (int at = 0; at < BlockBytes; at += BurstBytes)
        {
            // The address counts words: four bits in its first register, and the rest in its second.
            int word = (position + at) / 2;
            registers.Buffer[0] = (byte)(word & 15);
            registers.Buffer[1] = (byte)(word >> 4);
            if (!registers.Write(UploadAddress, 2) || !bus.Write(registers.Address, UploadData, block, at, BurstBytes))
            {
                return false;
            }
        }

        return true;
    }

    // The chip checks what it received, so this covers the file and the wire at once.
    private SensorFault AwaitStart()
    {
        for (int look = 0; look < Looks; look++)
        {
            clock.Sleep(30);
            if ((registers.Get(Status) & 15) == Initialised)
            {
                return SensorFault.None;
            }
        }

        return SensorFault.PatchChecksum;
    }
}
