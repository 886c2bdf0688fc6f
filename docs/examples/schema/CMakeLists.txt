cmake_minimum_required(VERSION 3.25)
project(schema C)

find_package(sennit REQUIRED COMPONENTS vm)

add_executable(schema main.c)
sennit_generate(schema SCRIPT enums.curv DATA schema.yaml OUTPUTS enums.h enums.c)
