using Wearable.IO;

namespace Wearable.Provisioning;

/// <summary>Finds each pod's image: where the user says, in a checkout around this folder, or in this folder.</summary>
internal sealed class ImageFinder(Action<string> warn)
{
    private readonly Dictionary<string, TargetBoard> _boardsByImage = [];

    /// <summary>The path to flash from. If no file is there yet, a warning says how to get one.</summary>
    public string Find(PodRequest request)
    {
        TargetBoard board = request.Board;
        string path = request.ImagePath is not { } given ? UsualPath(board)
            : Directory.Exists(given) || Path.EndsInDirectorySeparator(given) ? Path.Combine(given, board.ImageName)
            : given;
        RequireOneBoard(request, path);
        string advice = "Make it with \"dotnet build firmware\" in the repository's root, or download "
            + $"{board.ImageName} from the project's release on GitHub. Give --image if it lies elsewhere.";
        if (!File.Exists(path))
        {
            warn($"The image {path} is missing. {advice}");
        }
        else if (ImageFile.Fault(path) is { } fault)
        {
            // A file that nobody named must not keep the pod's own files from being written.
            string message = $"{path} {fault}. {advice}";
            warn(request.ImagePath is null ? message : throw new InputException(message));
        }

        return path;
    }

    private static string UsualPath(TargetBoard board)
    {
        for (DirectoryInfo? folder = new("."); folder is not null; folder = folder.Parent)
        {
            string firmware = Path.Combine(folder.FullName, "firmware");
            string built = Path.GetRelativePath(".", Path.Combine(firmware, "images", board.ImageName));
            if (File.Exists(built) || (Directory.Exists(Path.Combine(firmware, "Wearable.Pod")) && !File.Exists(board.ImageName)))
            {
                return built;
            }
        }

        return board.ImageName;
    }

    // Another board's image would start, and drive the wrong pins.
    private void RequireOneBoard(PodRequest request, string path)
    {
        TargetBoard board = request.Board;
        string name = Path.GetFileName(path);
        if (Array.Find(TargetBoard.All, other => other.ImageName.Equals(name, StringComparison.OrdinalIgnoreCase))
            is { } named && named != board)
        {
            throw new InputException(
                $"{path} is for the {named.Name}, but the board is {board.Name}. Check {request.Term("board")}, or give --image "
                    + "the folder that holds the images.");
        }

        string fullPath = Path.GetFullPath(path);
        if (!_boardsByImage.TryAdd(fullPath, board) && _boardsByImage[fullPath] != board)
        {
            throw new InputException(
                $"{path} cannot be the image of both the {_boardsByImage[fullPath].Name} and the {board.Name}. Give --image the "
                    + "folder that holds the images.");
        }
    }
}
