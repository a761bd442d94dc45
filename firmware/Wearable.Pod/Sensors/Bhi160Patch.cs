using Wearable.Pod.Ports;

namespace Wearable.Pod.Sensors;

/// <summary>Uploads Bosch's RAM patch, which a BHI160 needs after every reset. The owner puts the file on the pod.</summary>
internal sealed class Bhi160Patch(IBus bus, IStorage storage, Registers registers)
{
    public const string FileName = "bhi160.fw";
    public const int HeaderBytes = 16;

    private const int Control = 0x34, UploadAddress = 0x94, UploadData = 0x96, UploadChecksum = 0x97;
    private const int BurstBytes = 32;

    private readonly byte[] _block = new byte[512];

    /// <summary>The chip that a patch is for, from its header and its whole length; None if it is no patch.</summary>
    public static SensorKind KindOf(byte[] header, int fileBytes)
    {
        if (fileBytes <= HeaderBytes || Bytes.UInt16(header, 0) != 0x652A)
        {
            return SensorKind.None;
        }

        int rom = Bytes.UInt16(header, 2) >> 11 & 3, bodyBytes = Bytes.UInt16(header, 12);
        return bodyBytes != fileBytes - HeaderBytes || bodyBytes % 4 != 0 ? SensorKind.None
            : rom == 1 ? SensorKind.Bhi160 : rom == 3 ? SensorKind.Bhi160B : SensorKind.None;
    }

    /// <summary>Uploads and starts the patch, on a chip that was just reset.</summary>
    public SensorFault Upload(SensorKind chip)
    {
        byte[] block = _block;
        int length = storage.Length(FileName);
        if (length == FileLength.Absent)
        {
            return SensorFault.PatchMissing;
        }

        if (!storage.Read(FileName, 0, block, 0, HeaderBytes) || KindOf(block, length) != chip)
        {
            return SensorFault.PatchWrong;
        }

        int checksum = Bytes.Int32(block, 4);
        if (!registers.Set(Control, 0x02) || !registers.Set(UploadAddress, 0) || !registers.Set(UploadAddress + 1, 0))
        {
            return SensorFault.Transfer;
        }

        for (int position = HeaderBytes; position < length; position += block.Length)
        {
            int count = length - position < block.Length ? length - position : block.Length;
            if (!storage.Read(FileName, position, block, 0, count))
            {
                return SensorFault.PatchWrong;
            }

            if (!Send(block, count))
            {
                return SensorFault.Transfer;
            }
        }

        // The chip sums what it received, so this checks the file and the wire at once.
        return !registers.Read(UploadChecksum, 4) ? SensorFault.Transfer
            : Bytes.Int32(registers.Buffer, 0) != checksum ? SensorFault.PatchChecksum
            : registers.Set(Control, 0x01) ? SensorFault.None : SensorFault.Transfer;
    }

    // The chip wants each word of the file in the opposite byte order.
    private bool Send(byte[] block, int count)
    {
        for (int at = 0; at < count; at += 4)
        {
            byte first = block[at], second = block[at + 1];
            block[at] = block[at + 3];
            block[at + 1] = block[at + 2];
            block[at + 2] = second;
            block[at + 3] = first;
        }

        for (int at = 0; at < count; at += BurstBytes)
        {
            if (!bus.Write(registers.Address, UploadData, block, at, count - at < BurstBytes ? count - at : BurstBytes))
            {
                return false;
            }
        }

        return true;
    }
}
