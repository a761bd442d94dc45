using System.Runtime.InteropServices;
using TorchSharp;
using Wearable.IO;

namespace Wearable.Training.Runtime;

/// <summary>Loads libtorch on first use, also on systems where TorchSharp alone does not load.</summary>
internal static class TorchRuntime
{
    private const string Binding = "libLibTorchSharp.so";

    // The binding asks for this version of libstdc++ (GCC 13) for one symbol that it never uses. Debian 12 has GCC 12.
    private const string UnusedVersion = "GLIBCXX_3.4.32";

    private static readonly Lazy<bool> Loaded = new(Load);
    private static readonly Lock GeneratorGate = new();

    /// <summary>A GPU, if this build has libtorch for CUDA and finds one.</summary>
    public static torch.Device BestDevice => torch.cuda.is_available() ? torch.CUDA : torch.CPU;

    /// <summary>Call on each thread before it touches a tensor. The scope frees every tensor made within it.</summary>
    /// <param name="threads">With one, sums come out the same on any number of cores. Folds run side by side instead.</param>
    public static IDisposable Enter(int threads = 1)
    {
        _ = Loaded.Value;
        torch.set_num_threads(threads);
        FinalizerPause.Begin();
        return new Scope(torch.NewDisposeScope());
    }

    /// <summary>
    /// Runs work that draws from libtorch's own generator, as dropout and first weights do. All threads share that one.
    /// </summary>
    public static T Seeded<T>(long seed, Func<T> work)
    {
        lock (GeneratorGate)
        {
            using torch.Generator generator = torch.manual_seed(seed);
            return work();
        }
    }

    private static bool Load()
    {
        try
        {
            if (OperatingSystem.IsLinux() && FindBinding() is { } path && !NativeLibrary.TryLoad(path, out _))
            {
                OutputFiles.Uninterrupted(() => LoadMendedCopy(path));
            }

            return true;
        }
        catch (DllNotFoundException failure)
        {
            throw new InputException(
                "libtorch, which training needs, does not load on this system. It needs glibc 2.34 and GCC 12's libstdc++, "
                + $"as in Debian 12 or Ubuntu 22.04. The loader said: {failure.Message.Trim().Split('\n')[^1]}", failure);
        }
    }

    private static string? FindBinding() =>
        ((string?)AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") ?? "").Split(Path.PathSeparator)
            .Append(AppContext.BaseDirectory).Select(folder => Path.Combine(folder, Binding)).FirstOrDefault(File.Exists);

    // The installed file may be read-only or shared with the package cache, so the change goes into a private copy.
    // Once that is loaded, TorchSharp's own requests find it by its library name.
    private static void LoadMendedCopy(string path)
    {
        // The copy cannot find its neighbours by its own folder, so they are loaded first.
        NativeLibrary.Load(Path.Combine(Path.GetDirectoryName(path)!, "libtorch.so"));
        byte[] library = File.ReadAllBytes(path);
        if (!ElfVersionNeeds.MakeWeak(library, UnusedVersion))
        {
            NativeLibrary.Load(path);
            return;
        }

        try
        {
            LoadFrom(Directory.CreateTempSubdirectory("wearable-"), library);
        }
        catch (Exception failure)
            when (failure is DllNotFoundException or InputException or IOException or UnauthorizedAccessException)
        {
            // Some systems forbid running code from the temporary folder.
            string own = Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData,
                Environment.SpecialFolderOption.Create);
            LoadFrom(Directory.CreateDirectory(Path.Combine(own, "wearable-" + Path.GetRandomFileName())), library);
        }
    }

    private static void LoadFrom(DirectoryInfo folder, byte[] library)
    {
        try
        {
            string copy = Path.Combine(folder.FullName, Binding);
            using var files = new OutputFiles();
            files.Write(copy, stream => stream.Write(library));
            files.Commit();
            NativeLibrary.Load(copy);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private sealed class Scope(DisposeScope tensors) : IDisposable
    {
        public void Dispose()
        {
            tensors.Dispose();
            FinalizerPause.End();
        }
    }
}
