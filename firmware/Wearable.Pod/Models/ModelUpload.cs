using Wearable.Core.Tables;
using Wearable.Pod.Ports;
using Wearable.Pod.Protocol;

namespace Wearable.Pod.Models;

/// <summary>
/// Streams a table into the file that is not in use. The model in use is untouched until the settings point away from it.
/// </summary>
internal sealed class ModelUpload(IStorage storage)
{
    /// <summary>The file being written; 0 if no upload is under way.</summary>
    public int Slot;

    /// <summary>Bytes taken so far.</summary>
    public int Received;

    // Each append costs the file system a block, so the radio's small pieces are gathered first.
    private readonly byte[] _block = new byte[1024];
    private int _length, _held;
    private bool _failed;

    public Outcome Begin(int length, int slotInUse)
    {
        Slot = 0;
        if (length <= 0 || length > WeightTable.LargestBytes)
        {
            return Outcome.ModelTooLarge;
        }

        int slot = slotInUse == 1 ? 2 : 1;
        if (!storage.Delete(ModelStore.FileName(slot)))
        {
            return Outcome.StorageFailed;
        }

        Slot = slot;
        _length = length;
        Received = _held = 0;
        _failed = false;
        return Outcome.Done;
    }

    /// <summary>
    /// Takes the piece if it is the next one. Any other is passed over, and <see cref="Finish"/> says where to go on.
    /// </summary>
    public void Take(int position, byte[] bytes, int at, int count)
    {
        if (Slot == 0 || position != Received || Received + count > _length)
        {
            return;
        }

        if (_held + count > _block.Length)
        {
            Flush();
        }

        System.Array.Copy(bytes, at, _block, _held, count);
        _held += count;
        Received += count;
    }

    public Outcome Finish()
    {
        if (Received < _length)
        {
            return Outcome.Incomplete;
        }

        Flush();
        return _failed ? Outcome.StorageFailed : Outcome.Done;
    }

    private void Flush()
    {
        _failed = _failed || !storage.Append(ModelStore.FileName(Slot), _block, 0, _held);
        _held = 0;
    }
}
