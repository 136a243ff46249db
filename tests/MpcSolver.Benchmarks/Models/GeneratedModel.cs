namespace MpcSolver.Benchmarks.Models;

/// <summary>A model of any size. Its first subcase has a force along z on grid 1, which gives its deflection.</summary>
internal abstract record GeneratedModel(string Name, int Size)
{
    public const int LoadedGrid = 1;
    public const double Force = 1000;
    public const int Steel = 1;
    public const double Modulus = 210_000, Poisson = 0.3;

    protected const int SupportSet = 1, MpcSet = 1;

    /// <summary>An id for a model's one rigid element, clear of all others.</summary>
    protected const int RigidElement = 90_000_000;

    public string Label => $"{Name} {Size}";

    /// <summary>The deflection, where a closed form gives it.</summary>
    public virtual double? ExactDeflection => null;

    /// <summary>How closely two builds must agree in the rest of the loaded grid's motion, relatively.</summary>
    public virtual double Agreement => 1e-6;

    protected virtual double? Density => null;

    protected virtual string CaseControl => "";

    public void Save(string path)
    {
        using var text = new StreamWriter(path);
        text.Write($"$ {Label}\n{CaseControl}BEGIN BULK\n");
        var deck = new DeckWriter(text);
        deck.Card("MAT1", Steel, Modulus, null, Poisson, Density);
        deck.Card("FORCE", 1, LoadedGrid, null, Force, 0.0, 0.0, 1.0);
        Write(deck);
        text.Write("ENDDATA\n");
    }

    protected abstract void Write(DeckWriter deck);
}
