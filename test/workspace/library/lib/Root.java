package lib;

public class Root {}
